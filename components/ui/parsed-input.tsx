"use client";

import { type ComponentProps, useEffect, useEffectEvent, useRef, useState } from "react";
import { toast } from "sonner";
import { formatTime } from "@/lib/client/format";
import { hasTwelveHours, parseClock } from "@/lib/domain/model/clock";
import {
  isUnusual,
  meantAmong,
  QUANTITIES,
  type Quantity,
  quantityIn,
  readNumber,
  writeNumber,
} from "@/lib/domain/model/numbers";
import { Input } from "./input";
import { confirmUnusual } from "./unusual";

type ValueProps = Omit<ComponentProps<typeof Input>, "value" | "onChange" | "min" | "max" | "ref"> & {
  value: number | null | undefined;
  /** Gets `undefined` when the box is emptied. Text that cannot be read is never passed on, and stops its form. */
  onChange(value: number | undefined): void;
};

interface Notation {
  read(text: string): number | undefined;
  write(value: number): string;
  complaint(value: number | undefined): string;
  /** Asks whether a value is meant, if it is in doubt. */
  query?(value: number, where?: string): Promise<boolean> | undefined;
}

/** A dialog gives the focus back just after it has closed. */
const FOCUS_RETURN_MS = 50;

function ParsedInput({ value, onChange, onBlur, notation, ...props }: ValueProps & { notation: Notation }) {
  const input = useRef<HTMLInputElement>(null);
  const [draft, setDraft] = useState<string>();
  const complaint = draft?.trim() ? notation.complaint(notation.read(draft)) : "";
  useEffect(() => input.current?.setCustomValidity(complaint), [complaint]);

  // What was typed is queried as its form is sent, and once only. What was there before is not.
  const unconfirmed = useRef<number>(undefined);
  const holdBack = useEffectEvent((event: SubmitEvent) => {
    const box = input.current;
    if (!box || unconfirmed.current === undefined || event.target !== box.form) return;
    const asking = notation.query?.(unconfirmed.current, box.labels?.[0]?.textContent ?? box.ariaLabel ?? undefined);
    if (!asking) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    asking.then((isRight) => {
      if (!isRight) return void setTimeout(() => box.select(), FOCUS_RETURN_MS);
      unconfirmed.current = undefined;
      box.form?.requestSubmit(event.submitter);
    });
  });
  useEffect(() => {
    const form = input.current?.form;
    const listener = (event: SubmitEvent) => holdBack(event);
    form?.addEventListener("submit", listener);
    return () => form?.removeEventListener("submit", listener);
  }, []);

  function type(text: string) {
    setDraft(text);
    const typed = notation.read(text);
    unconfirmed.current = typed;
    if (text.trim() === "") onChange(undefined);
    else if (!notation.complaint(typed)) onChange(typed);
  }

  return (
    <Input
      ref={input}
      autoComplete="off"
      value={draft ?? (value === null || value === undefined ? "" : notation.write(value))}
      {...(complaint && { "aria-invalid": true, title: complaint })}
      onChange={({ target }) => type(target.value)}
      onPaste={(event) => {
        // A text box would join the cells with a space, and "800 900" is one number.
        const cells = event.clipboardData
          .getData("text/plain")
          .trim()
          .split(/[\t\r\n]+/);
        if (cells.length < 2) return;
        event.preventDefault();
        toast.error(`That is ${cells.length} cells. This box takes one.`);
      }}
      onBlur={(event) => {
        if (!complaint) setDraft(undefined);
        onBlur?.(event);
      }}
      {...props}
    />
  );
}

type NumberProps = ValueProps & {
  min?: number;
  max?: number;
  whole?: boolean;
  /** How it is read, and what is usual. Without it, that follows from `unit`. */
  quantity?: Quantity;
};

export function NumberInput({ min, max, whole, quantity: given, ...props }: NumberProps) {
  const quantity: Quantity = given ?? (whole && !props.unit ? QUANTITIES.count : quantityIn(props.unit));
  const [first] = useState(props.value);
  function read(text: string) {
    const typed = readNumber(text, quantity);
    return typed && meantAmong(typed, [first, max, min], quantity);
  }
  const write = (value: number) => writeNumber(value, quantity);
  const query = (value: number, where?: string) =>
    isUnusual(value, quantity) ? confirmUnusual([{ value, where }], quantity) : undefined;
  function complaint(value: number | undefined) {
    if (value === undefined) return `Enter a number, such as ${writeNumber(12_000)} or ${writeNumber(0.84)}.`;
    if (whole && !Number.isInteger(value)) return "Enter a whole number.";
    if (min !== undefined && value < min) return `Enter ${write(min)} or more.`;
    return max !== undefined && value > max ? `Enter ${write(max)} or less.` : "";
  }
  const inputMode = min !== undefined && min >= 0 ? "decimal" : "text";
  return (
    <ParsedInput inputMode={inputMode} unit={quantity.unit} notation={{ read, write, complaint, query }} {...props} />
  );
}

const CLOCK: Notation = {
  read: parseClock,
  write: formatTime,
  complaint: (minute) =>
    minute === undefined ? `Enter a time, such as ${formatTime(450)}, or ${formatTime(1500)} for the next day.` : "",
};

/** Shows a clock time; its value is minutes after midnight. */
export function TimeInput({ placeholder = hasTwelveHours() ? "h:mm am" : "hh:mm", ...props }: ValueProps) {
  return <ParsedInput placeholder={placeholder} notation={CLOCK} {...props} />;
}
