"use client";

import { ChevronLeft, ChevronRight } from "lucide-react";
import { useState } from "react";
import { Button, Field, IconButton, Input, Popover } from "@/components/ui";
import { formatDay } from "@/lib/client/format";
import { addDays } from "@/lib/domain/model/calendar";
import { setDay, useDay, useToday } from "./use-day";

export function DayPicker() {
  const day = useDay();
  const today = useToday();
  const [open, setOpen] = useState(false);
  function choose(chosen: string) {
    setDay(chosen);
    setOpen(false);
  }
  return (
    <div className="flex items-center">
      <IconButton icon={ChevronLeft} label="Previous day" onClick={() => setDay(addDays(day, -1))} />
      <Popover
        label="Choose a day"
        align="center"
        open={open}
        onOpenChange={setOpen}
        trigger={
          <button
            type="button"
            className="h-8 whitespace-nowrap rounded-md px-1.5 font-medium hover:bg-sunken sm:min-w-32"
          >
            {day === today && <span className="mr-1.5 text-muted max-sm:hidden">Today </span>}
            {formatDay(day, { year: day.slice(0, 4) !== today.slice(0, 4) })}
          </button>
        }
      >
        <form className="flex flex-col gap-3" action={(form) => choose(String(form.get("day")))}>
          <div className="flex items-end gap-2">
            <Field label="Go to day">
              <Input type="date" name="day" required min="2000-01-01" max="2999-12-31" defaultValue={day} />
            </Field>
            <Button type="submit">Go</Button>
          </div>
          <div className="grid grid-cols-2 gap-2">
            <Button onClick={() => choose(today)}>Today</Button>
            <Button onClick={() => choose(addDays(today, 1))}>Tomorrow</Button>
          </div>
        </form>
      </Popover>
      <IconButton icon={ChevronRight} label="Next day" onClick={() => setDay(addDays(day, 1))} />
    </div>
  );
}
