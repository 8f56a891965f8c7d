"use client";

import clsx from "clsx";
import { ChevronDown, Search } from "lucide-react";
import { type ComponentProps, type ReactNode, useEffect, useRef, useState } from "react";
import { dateText, isDay } from "@/lib/domain/model/calendar";
import { useFieldControl } from "./field";

const CONTROL =
  "w-full min-w-0 rounded-md border border-line-strong bg-surface px-2.5 text-ink text-sm placeholder:text-muted " +
  "disabled:border-line disabled:bg-sunken aria-invalid:border-bad";

/** A browser writes a date in its own order. This lies over its box, in the company's, until someone is typing there. */
function DateCover() {
  const cover = useRef<HTMLSpanElement>(null);
  const [day, setDay] = useState("");
  // Some boxes keep their own value, so it is read from the box.
  useEffect(() => {
    const box = cover.current?.previousElementSibling as HTMLInputElement;
    const read = () => setDay(box.value);
    read();
    box.addEventListener("blur", read);
    return () => box.removeEventListener("blur", read);
  });
  return (
    <span
      ref={cover}
      aria-hidden
      data-day={isDay(day) ? dateText(day, { year: true }) : undefined}
      className={clsx(
        "pointer-events-none absolute inset-y-1 right-8 left-1 hidden items-center whitespace-nowrap bg-surface pl-1.5",
        "text-ink text-sm before:content-[attr(data-day)] peer-not-focus-within:data-day:flex peer-disabled:bg-sunken",
      )}
    />
  );
}

/** Controls fill their parent. `className` goes on a box around the control, to give it a width. */
export function Input({ className, unit, ...props }: ComponentProps<"input"> & { unit?: string }) {
  return (
    <span className={clsx("relative block", className)}>
      <input
        {...useFieldControl()}
        className={clsx(CONTROL, "peer h-8")}
        style={unit ? { paddingRight: `${unit.length + 2.5}ch` } : undefined}
        {...props}
      />
      {props.type === "date" && <DateCover />}
      {unit && <span className="pointer-events-none absolute top-2 right-2.5 text-muted text-xs">{unit}</span>}
    </span>
  );
}

export function Textarea({ className, ...props }: ComponentProps<"textarea">) {
  return <textarea {...useFieldControl()} className={clsx(CONTROL, "py-1.5", className)} {...props} />;
}

type SearchProps = { value: string; onChange(value: string): void; label?: string; className?: string };

export function SearchInput({ value, onChange, label = "Search", className }: SearchProps) {
  return (
    <span className={clsx("relative block", className)}>
      <Search aria-hidden className="pointer-events-none absolute top-2.25 left-2.5 size-3.5 text-muted" />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        value={value}
        onChange={(event) => onChange(event.target.value)}
        className={clsx(CONTROL, "h-8 pl-8")}
      />
    </span>
  );
}

type SelectProps<Value> = Omit<ComponentProps<"select">, "value" | "onChange"> & {
  value: Value;
  onChange(value: Value): void;
  options: readonly { value: Value; label: string; disabled?: boolean }[];
};

/** The browser's own list: it is the quickest with thousands of stations, and the best on a phone. */
export function Select<Value extends string>({ options, onChange, className, ...props }: SelectProps<Value>) {
  return (
    <span className={clsx("relative block", className)}>
      <select
        {...useFieldControl()}
        onChange={(event) => onChange(event.target.value as Value)}
        className={clsx(CONTROL, "h-8 appearance-none truncate pr-7")}
        {...props}
      >
        {options.map((option) => (
          <option key={option.value} value={option.value} disabled={option.disabled}>
            {option.label}
          </option>
        ))}
      </select>
      <ChevronDown aria-hidden className="pointer-events-none absolute top-2.25 right-2 size-3.5 text-muted" />
    </span>
  );
}

type CheckboxProps = Omit<ComponentProps<"input">, "onChange"> & {
  label?: ReactNode;
  hint?: ReactNode;
  onChange(checked: boolean): void;
};

export function Checkbox({ label, hint, onChange, className, ...props }: CheckboxProps) {
  return (
    <label className={clsx("flex cursor-pointer items-start gap-2", className)}>
      <input
        type="checkbox"
        onChange={(event) => onChange(event.target.checked)}
        className="mt-0.5 size-4 shrink-0 accent-accent"
        {...props}
      />
      {label && (
        <span>
          {label}
          {hint && <span className="block text-muted text-xs">{hint}</span>}
        </span>
      )}
    </label>
  );
}
