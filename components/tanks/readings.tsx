"use client";

import { useMutation } from "@tanstack/react-query";
import { Trash2 } from "lucide-react";
import { useState } from "react";
import { NumberField, TimeField } from "@/components/records/fields";
import { Button, confirm, Field, IconButton, Input, messageOf, Notice, toast } from "@/components/ui";
import { call, serverNow } from "@/lib/client/api";
import { formatLitres } from "@/lib/client/format";
import { outbox } from "@/lib/client/outbox/console";
import { useReadings } from "@/lib/client/queries";
import { refresh } from "@/lib/client/reads";
import { useMay } from "@/lib/client/session";
import { instantAtClock, todayIn } from "@/lib/domain/model/calendar";
import { QUANTITIES } from "@/lib/domain/model/numbers";
import type { ReadingRecord, TankRecord } from "@/lib/domain/tanks/tank";
import { type Clock, formatWhen } from "./words";

type Props = { tank: TankRecord; name: string; clock: Clock };

/** A tank has one reading for an instant, so a second one would take the place of the first. */
async function mayReplace({ id }: TankRecord, at: Date, litres: number, clock: Clock): Promise<boolean> {
  const stored = await call("GET /api/tanks/{id}/readings", { id, query: { limit: 2000 } }).catch(() => undefined);
  const earlier = stored?.items.find((reading) => Date.parse(reading.at) === at.getTime());
  if (!earlier || earlier.litres === litres) return true;
  return confirm({
    title: `Replace the reading of ${formatLitres(earlier.litres)}?`,
    description: `${earlier.updatedBy} entered it for the same time, ${formatWhen(at.getTime(), clock)}. Yours is ${formatLitres(litres)}.`,
    action: "Replace",
  });
}

function ReadingForm({ tank, name, clock }: Props) {
  const today = todayIn(clock.timeZone);
  const [litres, setLitres] = useState<number>();
  const [day, setDay] = useState(today);
  const [minute, setMinute] = useState<number>();
  const [timesSaved, setTimesSaved] = useState(0);
  const save = useMutation({
    async mutationFn(litres: number) {
      const at = minute === undefined ? serverNow() : instantAtClock(day, minute, clock.timeZone);
      if (minute !== undefined && !(await mayReplace(tank, at, litres, clock))) return;
      const body = [{ tank: tank.id, at: at.toISOString(), litres }];
      const label = `${name}: a reading of ${formatLitres(litres)}`;
      const { sent } = await outbox.submit("POST /api/tanks/readings", { body }, { label, href: "/tanks" });
      if (sent) toast.success("Saved the reading");
      else toast.warning("The reading is kept, and is saved when the server answers.");
      // The next reading is of now, unless it is given a time of its own.
      setLitres(undefined);
      setDay(todayIn(clock.timeZone));
      setMinute(undefined);
      setTimesSaved(timesSaved + 1);
      // Learning the forecasts again takes a while, in which the next reading may be typed.
      if (sent) void refresh("tanks");
    },
  });
  return (
    <form
      aria-label="New reading"
      className="flex flex-col gap-2"
      onSubmit={(event) => {
        event.preventDefault();
        save.mutate(litres as number);
      }}
    >
      <div className="grid grid-cols-2 items-end gap-2 sm:grid-cols-[1fr_8.5rem_4.5rem_auto] sm:twelve-hour:grid-cols-[1fr_8.5rem_5.25rem_auto]">
        <NumberField
          key={timesSaved}
          autoFocus={timesSaved > 0}
          label="Stock"
          quantity={QUANTITIES.stock}
          required
          min={0}
          max={tank.capacity}
          value={litres}
          onChange={setLitres}
        />
        <Field label="Date">
          <Input type="date" required max={today} value={day} onChange={({ target }) => setDay(target.value)} />
        </Field>
        <TimeField
          key={`time ${timesSaved}`}
          label="Time"
          placeholder={day === today ? "Now" : undefined}
          required={day !== today}
          value={minute}
          onChange={setMinute}
        />
        <Button type="submit" busy={save.isPending}>
          Save reading
        </Button>
      </div>
      {save.error && <Notice tone="bad">{messageOf(save.error)}</Notice>}
    </form>
  );
}

export function Readings({ tank, name, clock }: Props) {
  const mayChange = useMay("orders");
  const { data, error } = useReadings(tank.id);
  const remove = useMutation({
    async mutationFn({ at, litres }: ReadingRecord) {
      if (!(await confirm({ title: `Remove the reading of ${formatLitres(litres)}?`, action: "Remove", danger: true })))
        return;
      await call("DELETE /api/tanks/{id}/readings", { id: tank.id, query: { at } });
      await refresh("tanks");
    },
    onError: (refusal) => toast.error(messageOf(refusal)),
  });
  return (
    <>
      {mayChange && <ReadingForm tank={tank} name={name} clock={clock} />}
      {error && <Notice tone="bad">{messageOf(error)}</Notice>}
      <ul aria-label="Readings" className="text-xs empty:hidden">
        {data?.items.map((reading) => (
          <li key={reading.at} className="flex h-7 items-center gap-3 border-t">
            <span className="w-32 shrink-0 twelve-hour:w-36">{formatWhen(Date.parse(reading.at), clock)}</span>
            <span className="min-w-20 shrink-0 text-right font-medium">{formatLitres(reading.litres)}</span>
            <span className="min-w-0 flex-1 truncate text-muted">{reading.updatedBy}</span>
            {mayChange && (
              <IconButton size="sm" icon={Trash2} label="Remove this reading" onClick={() => remove.mutate(reading)} />
            )}
          </li>
        ))}
      </ul>
    </>
  );
}
