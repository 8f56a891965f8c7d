"use client";

import { Plus, X } from "lucide-react";
import { IconButton, Select, TimeInput } from "@/components/ui";
import { formatWindow } from "@/lib/client/format";
import { DAY_KEYS, type Week } from "@/lib/domain/model/company";
import type { Period } from "@/lib/domain/model/site";
import { dayName } from "@/lib/domain/model/week-fields";
import { endsTooEarly } from "./fields";
import { Fault, Optional } from "./more-fields";
import type { Draft, Form } from "./use-form";

const MORNING: Period = [8 * 60, 14 * 60];

/** "Sat 06:00–12:00, Sun off". */
export function describeWeek(week: Week = {}, none = "off"): string {
  const hours = (periods: Period[]) => periods.map((period) => formatWindow(...period)).join(" and ") || none;
  return DAY_KEYS.flatMap((key) =>
    week[key] ? `${key === "holiday" ? "holidays" : dayName(key).slice(0, 3)} ${hours(week[key])}` : [],
  ).join(", ");
}

interface PeriodsProps {
  label: string;
  path: string;
  value: Draft<Period[]>;
  /** A site may open twice in a day. A truck or driver has one shift. */
  several: boolean;
  onChange(periods: Draft<Period[]>): void;
  errorAt(path: string): string | undefined;
}

export function PeriodInputs({ label, path, value, several, onChange, errorAt }: PeriodsProps) {
  return (
    <div className="flex min-w-0 flex-col gap-1">
      {value.map((period, index) => {
        const [from, until] = period ?? [];
        const at = `${path}.${index}`;
        const name = index === 0 ? label : `${label}, period ${index + 1},`;
        return (
          <div key={index} className="grid grid-cols-[1fr_1fr_auto] items-center gap-x-1.5">
            <TimeInput
              aria-label={`${name} from`}
              value={from}
              onChange={(minute) => onChange(value.with(index, [minute, until]))}
            />
            <TimeInput
              aria-label={`${name} until`}
              value={until}
              onChange={(minute) => onChange(value.with(index, [from, minute]))}
            />
            {several && index === 0 && (
              <IconButton
                icon={Plus}
                label={`Add a period to ${label}`}
                onClick={() => onChange([...value, [undefined, undefined]])}
              />
            )}
            {index > 0 && (
              <IconButton icon={X} label="Remove this period" onClick={() => onChange(value.toSpliced(index, 1))} />
            )}
            <Fault error={errorAt(`${at}.0`) ?? errorAt(`${at}.1`) ?? (errorAt(at) && endsTooEarly(from, until))} />
          </div>
        );
      })}
    </div>
  );
}

/** The days of the week on which a site's hours, or a shift, are not the usual ones. */
export function WeekFields({ form, of }: { form: Form<{ week?: Week; shift?: Period }>; of: "site" | "shift" }) {
  const { week = {}, shift } = form.draft;
  const isSite = of === "site";
  function set(key: keyof Week, periods: Draft<Period[]> | undefined) {
    const days = Object.entries({ ...week, [key]: periods }).filter(([, hours]) => hours);
    form.change({ week: days.length > 0 ? Object.fromEntries(days) : undefined });
  }
  return (
    <Optional
      title={isSite ? "Hours by day of the week" : "Shifts by day of the week"}
      isUsed={Object.keys(week).length > 0}
    >
      <div className="grid grid-cols-[auto_auto_1fr] items-start gap-x-2 gap-y-1">
        {DAY_KEYS.map((key) => {
          const periods = week[key];
          const choices = { usual: undefined, none: [], other: [shift ?? MORNING] };
          const options = [
            { value: "usual", label: key === "holiday" ? "As Sunday" : "As usual" },
            { value: "none", label: isSite ? "Closed" : "Off" },
            { value: "other", label: "Other" },
          ] as const;
          return (
            <div key={key} className="contents">
              <span className="text-xs leading-8">{dayName(key)}</span>
              <Select
                aria-label={dayName(key)}
                options={options}
                value={periods ? (periods.length > 0 ? "other" : "none") : "usual"}
                onChange={(choice) => set(key, choices[choice])}
              />
              <PeriodInputs
                label={dayName(key)}
                path={`week.${key}`}
                value={periods ?? []}
                several={isSite}
                errorAt={form.errorAt}
                onChange={(typed) => set(key, typed)}
              />
            </div>
          );
        })}
      </div>
    </Optional>
  );
}
