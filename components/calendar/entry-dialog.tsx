"use client";

import { useState } from "react";
import { TextField } from "@/components/records/fields";
import { DateField, Fault, RecordField, TickList } from "@/components/records/more-fields";
import { inputOf, RecordDialog } from "@/components/records/record-dialog";
import { bound, type Draft, useForm } from "@/components/records/use-form";
import { PeriodInputs } from "@/components/records/week-fields";
import { Button, FieldGroup, Notice, Segmented } from "@/components/ui";
import { formatDay } from "@/lib/client/format";
import {
  type CalendarEntry,
  type CalendarEntryInput,
  calendarEntryInputSchema,
  lastDayOf,
  type Subject,
} from "@/lib/domain/calendar/entry";
import { DAY_KEYS, type DayKey } from "@/lib/domain/model/company";
import type { Period } from "@/lib/domain/model/site";
import { dayName } from "@/lib/domain/model/week-fields";

export interface EntryToEdit {
  entry?: CalendarEntry;
  /** What a new entry begins as. */
  start?: Draft<CalendarEntryInput>;
  usualHours?: Period[];
}

type Known = { id: string; name: string; terminal?: string };
type Props = EntryToEdit & { records: Record<Subject, Known[]>; onClose(): void };

const DAYS = DAY_KEYS.map((id) => ({ id, name: id === "holiday" ? dayName(id) : dayName(id).slice(0, 3) }));
const REASONS = { truck: "Workshop", driver: "Leave", terminal: "Maintenance", station: "Refit" };

export function EntryDialog(props: Props) {
  const [isDayAlone, setDayAlone] = useState(false);
  return (
    <EntryForm
      key={String(isDayAlone)}
      {...props}
      entry={isDayAlone ? undefined : props.entry}
      onDayAlone={() => setDayAlone(true)}
    />
  );
}

function EntryForm({ entry, start = {}, usualHours, records, onDayAlone, onClose }: Props & { onDayAlone(): void }) {
  const form = useForm(calendarEntryInputSchema, entry ? inputOf(entry) : start);
  const { draft, change, errorAt } = form;
  const { kind = "off" } = draft;
  const [subject] = useState(
    (["driver", "truck", "terminal", "station"] as const).find((each) => draft[each] !== undefined),
  );
  const isSite = subject === "terminal" || subject === "station";
  const own = subject && records[subject].find(({ id }) => id === draft[subject]);
  const isChosenHere = subject === "station" && !entry && !start.station;
  const title = subject
    ? isChosenHere
      ? "A station's exception"
      : (own?.name ?? "")
    : kind === "ban"
      ? "Driving ban"
      : "Holiday";
  const kinds = [
    { value: "off", label: isSite ? "Closed" : "Off" },
    { value: "hours", label: isSite ? "Other hours" : "Another shift" },
    ...(subject === "driver" ? [{ value: "pairing" as const, label: "Fixed to a truck" }] : []),
  ] as const;
  const choose = (chosen: typeof kind) =>
    change({
      kind: chosen,
      hours: chosen === "hours" ? (usualHours?.length ? usualHours : [[undefined, undefined]]) : undefined,
      ...(subject === "driver" && { truck: undefined }),
    });

  return (
    <RecordDialog
      kind="calendar entry"
      path="/api/calendar"
      title={title}
      permission="plans"
      record={entry && { ...entry, name: entry.name || "this entry" }}
      form={form}
      onClose={onClose}
    >
      {entry && start.from && lastDayOf(entry) !== entry.from && (
        <Notice
          actions={
            <Button size="sm" onClick={onDayAlone}>
              Change {formatDay(start.from)} alone
            </Button>
          }
        >
          This entry covers several days.
        </Notice>
      )}
      {isChosenHere && (
        <RecordField
          label="Station"
          records={records.station}
          value={draft.station}
          error={errorAt("station") && "Choose a station."}
          onChange={(station = "") => change({ station })}
        />
      )}
      {subject && (
        <div className="self-start">
          <Segmented label="What changes" options={kinds} value={kind} onChange={choose} />
        </div>
      )}
      {kind === "pairing" ? (
        <RecordField
          label="Truck"
          hint="They drive no other, and nobody else has it during their shift."
          records={records.truck.filter(({ terminal }) => terminal === own?.terminal)}
          {...bound(form, "truck")}
        />
      ) : (
        <TextField
          label={subject ? "Reason" : "Name"}
          placeholder={subject && kind === "off" ? `Such as ${REASONS[subject]}` : undefined}
          {...bound(form, "name")}
        />
      )}
      {draft.hours && (
        <FieldGroup legend={kind === "ban" ? "No driving from and until" : "From and until"} columns={1}>
          <PeriodInputs
            label="Hours"
            path="hours"
            value={draft.hours}
            several={isSite || kind === "ban"}
            errorAt={errorAt}
            onChange={(hours) => change({ hours })}
          />
        </FieldGroup>
      )}
      <FieldGroup>
        <DateField label="First day" {...bound(form, "from")} />
        <DateField
          label="Last day"
          hint={draft.on ? "Blank: no end." : "Blank: that day alone."}
          {...bound(form, "to")}
        />
      </FieldGroup>
      {kind === "holiday" ? (
        <p className="text-muted text-xs">
          Trucks, drivers and sites keep their holiday hours, or else their Sunday's.
        </p>
      ) : (
        <TickList<DayKey> label="Repeat on" records={DAYS} {...bound(form, "on")} />
      )}
      {kind === "ban" && (
        <TextField
          label="Except trucks with the tag"
          placeholder="None"
          hint="A truck works in the longest part of its shift that no ban touches."
          {...bound(form, "exempt")}
        />
      )}
      <Fault error={errorAt("kind") ?? errorAt("hours") ?? errorAt("driver")} />
    </RecordDialog>
  );
}
