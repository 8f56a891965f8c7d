"use client";

import { type ComponentProps, useEffect, useRef, useState } from "react";
import { formatTime } from "@/lib/client/format";
import { readTypedNumber } from "@/lib/client/typed";
import { parseClock } from "@/lib/domain/model/clock";
import { Input } from "./input";

type ValueProps = Omit<ComponentProps<typeof Input>, "value" | "onChange" | "min" | "max" | "ref"> & {
  value: number | null | undefined;
  /** Gets `undefined` when the box is emptied. Text that cannot be read is never passed on, and stops its form. */
  onChange(value: number | undefined): void;
};

interface Notation {
  read(text: string): number | undefined;
  write(value: number): string;
  complaint(value: number | undefined): string;
}

function ParsedInput({ value, onChange, onBlur, notation, ...props }: ValueProps & { notation: Notation }) {
  const input = useRef<HTMLInputElement>(null);
  const [draft, setDraft] = useState<string>();
  const complaint = draft?.trim() ? notation.complaint(notation.read(draft)) : "";
  useEffect(() => input.current?.setCustomValidity(complaint), [complaint]);

  return (
    <Input
      ref={input}
      autoComplete="off"
      value={draft ?? (value === null || value === undefined ? "" : notation.write(value))}
      {...(complaint && { "aria-invalid": true, title: complaint })}
      onChange={({ target: { value: text } }) => {
        setDraft(text);
        if (text.trim() === "") onChange(undefined);
        else if (!notation.complaint(notation.read(text))) onChange(notation.read(text));
      }}
      onBlur={(event) => {
        if (!complaint) setDraft(undefined);
        onBlur?.(event);
      }}
      {...props}
    />
  );
}

export function NumberInput({
  min,
  max,
  whole,
  ...props
}: ValueProps & { min?: number; max?: number; whole?: boolean }) {
  const write = (value: number) => value.toLocaleString("en-GB", { maximumFractionDigits: 8 });
  function complaint(value: number | undefined) {
    if (value === undefined) return "Enter a number, such as 12,000 or 0.84.";
    if (whole && !Number.isInteger(value)) return "Enter a whole number.";
    if (min !== undefined && value < min) return `Enter ${write(min)} or more.`;
    return max !== undefined && value > max ? `Enter ${write(max)} or less.` : "";
  }
  const inputMode = min !== undefined && min >= 0 ? "decimal" : "text";
  return <ParsedInput inputMode={inputMode} notation={{ read: readTypedNumber, write, complaint }} {...props} />;
}

const CLOCK: Notation = {
  read: parseClock,
  write: formatTime,
  complaint: (minute) => (minute === undefined ? "Enter a time, such as 07:30, or 01:00 +1 for the next day." : ""),
};

/** Shows a clock time; its value is minutes after midnight. */
export function TimeInput(props: ValueProps) {
  return <ParsedInput placeholder="hh:mm" notation={CLOCK} {...props} />;
}
