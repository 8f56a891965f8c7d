"use client";

import { useMutation } from "@tanstack/react-query";
import { type ComponentProps, useState } from "react";
import { Field, Input, messageOf, Notice } from "@/components/ui";
import { ApiError } from "@/lib/client/api";
import { SHORTEST_PASSWORD } from "@/lib/domain/access/records";

type InputProps = ComponentProps<typeof Input> & { hint?: string };

export const NEW_PASSWORD: InputProps = {
  type: "password",
  autoComplete: "new-password",
  hint: `At least ${SHORTEST_PASSWORD} characters.`,
};

/** A form of text fields. Each of the server's complaints is shown at its field, or else in `notice`. */
export function useTextForm<Name extends string>(
  initial: Record<Name, string>,
  send: (values: Record<Name, string>) => Promise<unknown>,
) {
  const [values, setValues] = useState(initial);
  const { mutate, error, isPending } = useMutation({ mutationFn: () => send(values) });
  const errors = error instanceof ApiError ? error.fieldErrors : {};
  const isShownAtAField = Object.keys(errors).some((name) => name in values);

  return {
    submit: () => mutate(),
    isBusy: isPending,
    notice: error && !isShownAtAField && <Notice tone="bad">{messageOf(error)}</Notice>,
    field: (name: Name, label: string, { hint, ...input }: InputProps = {}) => (
      <Field label={label} hint={hint} error={errors[name]}>
        <Input
          required
          name={name}
          value={values[name]}
          onChange={({ target }) => setValues((before) => ({ ...before, [name]: target.value }))}
          {...input}
        />
      </Field>
    ),
  };
}
