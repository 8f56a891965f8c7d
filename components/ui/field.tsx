"use client";

import clsx from "clsx";
import { createContext, type ReactNode, useContext, useId } from "react";

interface ControlProps {
  id?: string;
  "aria-describedby"?: string;
  "aria-invalid"?: boolean;
}

const FieldContext = createContext<ControlProps>({});

/** What ties a control to the label, hint and error of the `Field` around it. */
export const useFieldControl = () => useContext(FieldContext);

interface FieldProps {
  label: ReactNode;
  hint?: ReactNode;
  error?: ReactNode;
  className?: string;
  children: ReactNode;
}

/** A label, one control, and a hint or an error under it. */
export function Field({ label, hint, error, className, children }: FieldProps) {
  const id = useId();
  const note = error || hint;
  const control = { id, "aria-describedby": note ? `${id}-note` : undefined, "aria-invalid": error ? true : undefined };
  return (
    <div className={clsx("flex min-w-0 flex-col gap-1", className)}>
      <label htmlFor={id} className="font-medium text-xs">
        {label}
      </label>
      <FieldContext value={control}>{children}</FieldContext>
      {note && (
        <p
          id={`${id}-note`}
          role={error ? "alert" : undefined}
          className={clsx("text-xs", error ? "text-bad" : "text-muted")}
        >
          {note}
        </p>
      )}
    </div>
  );
}

const COLUMNS = { 1: "", 2: "sm:grid-cols-2", 3: "sm:grid-cols-3", 4: "grid-cols-2 sm:grid-cols-4" };

/** Fields side by side, under an optional heading. */
export function FieldGroup(props: { legend?: string; columns?: keyof typeof COLUMNS; children: ReactNode }) {
  return (
    <fieldset className="min-w-0">
      {props.legend && <legend className="mb-2 font-semibold text-muted text-xs">{props.legend}</legend>}
      <div className={clsx("grid gap-3", COLUMNS[props.columns ?? 2])}>{props.children}</div>
    </fieldset>
  );
}
