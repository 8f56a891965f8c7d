"use client";

import clsx from "clsx";
import { Ban, Link2, PartyPopper } from "lucide-react";
import type { ComponentProps } from "react";
import { describeHours } from "@/components/records/site-fields";
import { useCompany } from "@/components/shell";
import { formatDay, formatTime } from "@/lib/client/format";
import { type CalendarDay, outsideBans } from "@/lib/domain/calendar/calendar-day";
import { SUBJECTS, type Subject } from "@/lib/domain/calendar/entry";
import { clockChangeOn } from "@/lib/domain/model/calendar";
import { MINUTES_IN_DAY } from "@/lib/domain/model/clock";
import type { Week } from "@/lib/domain/model/company";
import type { Period } from "@/lib/domain/model/site";
import type { EntryToEdit } from "./entry-dialog";

export type GridRow = {
  subject: Subject;
  id: string;
  name: string;
  week?: Week;
  shift?: Period;
  open?: Period[];
  tags?: string[];
};

interface GridProps {
  days: CalendarDay[];
  chosen: string;
  rows: GridRow[];
  onEdit(entry: EntryToEdit): void;
  onUsual(id: string): void;
}

const HEADINGS = { truck: "Trucks", driver: "Drivers", terminal: "Terminals", station: "Stations" };
const NAME = "sticky left-0 bg-surface px-3 text-left";

function Chip({ className, ...props }: ComponentProps<"button">) {
  return (
    <button
      type="button"
      className={clsx(
        "flex min-h-6 w-full items-center justify-center gap-1 rounded px-1 hover:ring-1 hover:ring-line-strong",
        className,
      )}
      {...props}
    />
  );
}

export function WeekGrid({ days, chosen, rows, onEdit, onUsual }: GridProps) {
  const names = new Map(rows.map(({ id, name }) => [id, name]));
  return (
    <div className="min-h-0 overflow-auto rounded-lg border bg-surface">
      <table aria-label="The week" className="w-full min-w-4xl table-fixed text-center text-xs">
        <thead className="sticky top-0 z-10 bg-surface shadow-[0_1px_var(--color-line)]">
          <tr className="align-top">
            <td className={clsx(NAME, "w-28 sm:w-40")} />
            {days.map((day) => (
              <DayHeader key={day.day} day={day} isChosen={day.day === chosen} onEdit={onEdit} />
            ))}
          </tr>
        </thead>
        {SUBJECTS.filter((subject) => rows.some((row) => row.subject === subject)).map((subject) => (
          <tbody key={subject}>
            <tr className="bg-sunken">
              <th scope="rowgroup" colSpan={8} className="py-1 text-left font-semibold text-muted">
                <span className="sticky left-0 px-3">{HEADINGS[subject]}</span>
              </th>
            </tr>
            {rows
              .filter((row) => row.subject === subject)
              .map((row) => (
                <tr key={row.id} className="border-t">
                  <th scope="row" className={NAME}>
                    <button
                      type="button"
                      className="block max-w-full truncate font-medium hover:underline"
                      onClick={() => onUsual(row.id)}
                    >
                      {row.name}
                    </button>
                  </th>
                  {days.map((day) => (
                    <Cell key={day.day} row={row} day={day} names={names} onEdit={onEdit} />
                  ))}
                </tr>
              ))}
          </tbody>
        ))}
      </table>
    </div>
  );
}

function DayHeader({ day, isChosen, onEdit }: { day: CalendarDay; isChosen: boolean } & Pick<GridProps, "onEdit">) {
  const change = clockChangeOn(day.day, useCompany().timeZone);
  return (
    <th scope="col" className="space-y-0.5 p-1 font-normal">
      <span className={clsx("block py-1 font-semibold text-sm", isChosen && "text-accent")}>{formatDay(day.day)}</span>
      {day.entries
        .filter(({ kind }) => kind === "holiday" || kind === "ban")
        .map((entry) => {
          const Icon = entry.kind === "ban" ? Ban : PartyPopper;
          return (
            <Chip
              key={entry.id}
              title={entry.name}
              className={entry.kind === "ban" ? "bg-bad-soft text-bad" : "bg-good-soft text-good"}
              onClick={() => onEdit({ entry })}
            >
              <Icon aria-hidden className="size-3 shrink-0" />
              <span className="truncate">
                {entry.kind === "ban" ? `Ban ${describeHours(entry.hours)}` : entry.name || "Holiday"}
              </span>
            </Chip>
          );
        })}
      {change && change.at < MINUTES_IN_DAY && (
        <span className="block text-muted">
          Clocks go {change.by > 0 ? "forward" : "back"} at {formatTime(change.at)}
        </span>
      )}
    </th>
  );
}

function Cell({
  row,
  day,
  names,
  onEdit,
}: { row: GridRow; day: CalendarDay; names: Map<string, string> } & Pick<GridProps, "onEdit">) {
  const { subject, id } = row;
  const isSite = subject === "terminal" || subject === "station";
  const exception = day.exceptionFor(id);
  const hours = day.hoursOf(row) ?? row.open ?? (row.shift && [row.shift]);
  const isOff = hours?.length === 0;
  const asked = { ...row, shift: hours?.[0] };
  const allowed = subject === "truck" && !isOff ? outsideBans(asked, day.bans()) : asked;
  const usual = isOff ? (isSite ? "Closed" : "Off") : (describeHours(hours) ?? (isSite ? "Open" : "Any time"));
  const shown = allowed === asked ? usual : allowed?.shift ? `${describeHours([allowed.shift])} (ban)` : "Banned";
  const text = exception?.name && isOff ? exception.name : shown;
  const pairing = subject === "driver" && !isOff ? day.pairingOf(id) : undefined;
  const start = {
    kind: isOff ? "hours" : "off",
    from: day.day,
    [subject]: id,
    hours: isOff ? (row.open ?? [row.shift ?? []]) : undefined,
  } as EntryToEdit["start"];
  return (
    <td className="space-y-0.5 p-0.5">
      <Chip
        aria-label={`${row.name}, ${formatDay(day.day)}: ${text}${exception ? ", an exception" : ""}`}
        title={exception?.name}
        className={clsx(
          exception ? "bg-warn-soft font-semibold text-warn" : (isOff || allowed !== asked) && "bg-sunken text-muted",
        )}
        onClick={() => onEdit({ entry: exception, start, usualHours: hours })}
      >
        {text}
      </Chip>
      {pairing && (
        <Chip
          aria-label={`${row.name}, ${formatDay(day.day)}: paired with ${names.get(pairing.truck ?? "")}`}
          className="bg-accent-soft text-accent"
          onClick={() => onEdit({ entry: pairing })}
        >
          <Link2 aria-hidden className="size-3 shrink-0" />
          <span className="truncate">{names.get(pairing.truck ?? "") ?? "Out of service"}</span>
        </Chip>
      )}
    </td>
  );
}
