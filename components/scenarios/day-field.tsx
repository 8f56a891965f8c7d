"use client";

import { useState } from "react";
import { Field, Input } from "@/components/ui";
import { isDay } from "@/lib/domain/model/calendar";

/** Passes on whole dates only: a year is "0002" and "0020" on its way to being typed. */
export function DayField({ label, value, onChange }: { label: string; value: string; onChange(day: string): void }) {
  const [typing, setTyping] = useState<string>();
  return (
    <Field label={label} className="w-36">
      <Input
        type="date"
        value={typing ?? value}
        onBlur={() => setTyping(undefined)}
        onChange={({ target }) => {
          const isWhole = isDay(target.value) && target.value >= "1970";
          setTyping(isWhole ? undefined : target.value);
          if (isWhole) onChange(target.value);
        }}
      />
    </Field>
  );
}
