"use client";

import { type ComponentProps, type FocusEvent, useState } from "react";
import { Checkbox, Field, Input, NumberInput, Textarea, TimeInput } from "@/components/ui";
import { formatTime, formatWindow } from "@/lib/client/format";
import type { TimeWindow } from "@/lib/domain/model/fuel";

type Labels = Pick<ComponentProps<typeof Field>, "label" | "hint" | "error">;

/** Starts a dialog in this box, with its text selected so that typing replaces it. */
export const focusIf = (autoFocus = false) => ({
  autoFocus,
  onFocus: ({ target }: FocusEvent<HTMLInputElement>) => autoFocus && target.select(),
});

export function NumberField({ label, hint, error, ...input }: Labels & ComponentProps<typeof NumberInput>) {
  return (
    <Field label={label} hint={hint} error={error}>
      <NumberInput {...input} />
    </Field>
  );
}

export function TimeField({ label, hint, error, ...input }: Labels & ComponentProps<typeof TimeInput>) {
  return (
    <Field label={label} hint={hint} error={error}>
      <TimeInput {...input} />
    </Field>
  );
}

type TextProps = Labels & {
  value: string | undefined;
  placeholder?: string;
  onChange(value: string | undefined): void;
};

/** Blank text is no value. */
export function TextField({ value = "", placeholder, onChange, ...labels }: TextProps) {
  return (
    <Field {...labels}>
      <Input
        value={value}
        placeholder={placeholder}
        autoComplete="off"
        onChange={({ target }) => onChange(target.value.trim() ? target.value : undefined)}
      />
    </Field>
  );
}

export function NotesField({ value = "", onChange, ...labels }: Omit<TextProps, "placeholder">) {
  return (
    <Field {...labels}>
      <Textarea rows={2} value={value} onChange={({ target }) => onChange(target.value || undefined)} />
    </Field>
  );
}

type TagsProps = Labels & { value: (string | undefined)[] | undefined; onChange(tags: string[]): void };

export function TagsField({ value = [], onChange, ...labels }: TagsProps) {
  const [text, setText] = useState(value.join(", "));
  function change(typed = "") {
    setText(typed);
    const tags = typed.split(",").map((tag) => tag.trim());
    onChange([...new Set(tags.filter(Boolean))]);
  }
  return <TextField {...labels} placeholder="None" value={text} onChange={change} />;
}

/** An end before its start is a slip, or else meant for the next morning. Only the user can tell which. */
export function endsTooEarly(from: number | undefined, until: number | undefined): string | undefined {
  if (from === undefined || until === undefined || until >= from) return undefined;
  return `Before the start. For the next day, type ${formatTime(until)} +1.`;
}

export function describeWindow({ earliest, due, latest, soft }: TimeWindow = {}): string {
  const notes = [due !== undefined && `best ${formatTime(due)}`, soft && latest !== undefined && "may be late"];
  return [formatWindow(earliest, latest), ...notes].filter(Boolean).join(", ");
}

interface WindowProps {
  value: TimeWindow | undefined;
  autoFocus?: boolean;
  onChange(window: TimeWindow): void;
  errorAt(path: string): string | undefined;
}

export function WindowFields({ value: window = {}, autoFocus, onChange, errorAt }: WindowProps) {
  const time = (field: "earliest" | "due" | "latest") => ({
    value: window[field],
    error: errorAt(`window.${field}`),
    onChange: (minute?: number) => onChange({ ...window, [field]: minute }),
  });
  const latest = time("latest");
  return (
    <div className="flex flex-col gap-2">
      <div className="grid grid-cols-3 gap-3">
        <TimeField label="From" {...focusIf(autoFocus)} {...time("earliest")} />
        <TimeField
          label="Until"
          {...latest}
          error={latest.error && (endsTooEarly(window.earliest, window.latest) ?? latest.error)}
        />
        <TimeField label="Best at" {...time("due")} />
      </div>
      <Checkbox
        label="May be late, at a price"
        checked={window.soft ?? false}
        onChange={(soft) => onChange({ ...window, soft })}
      />
    </div>
  );
}
