import { useMutation } from "@tanstack/react-query";
import { useEffect, useMemo, useRef, useState } from "react";
import { useCompany } from "@/components/shell";
import { Button, Field, FieldGroup, messageOf, Notice, NumberInput, Progress, Select } from "@/components/ui";
import { call } from "@/lib/client/api";
import { formatChange, formatDay, formatKm, formatLitres, formatMoney, formatNumber } from "@/lib/client/format";
import { useScenarios } from "@/lib/client/queries";
import { solveInBrowser } from "@/lib/client/solve";
import { QUANTITIES } from "@/lib/domain/model/numbers";
import { compareNames } from "@/lib/domain/model/station-labels";
import type { WeekProblem } from "@/lib/domain/model/week";
import { nameOf, UNITS } from "@/lib/domain/model/words";
import type { PosedWeek } from "@/lib/domain/week/records";
import { shifted, withWishes } from "@/lib/domain/week/wishes";
import {
  compareWeeks,
  visitsNeeded,
  WEEK_STUDY_SEARCHES,
  type WeekFigures,
  withMoreRoom,
} from "@/lib/engine/studies/week-study";

const NONE = { value: "", label: "None" };
/** Each search has a second for so many stations, and two at least. */
const STATIONS_A_SECOND = 25;

function tankChoices({ tanks, sites, products }: WeekProblem) {
  const names = new Map([...sites, ...products].map((each) => [each.id, nameOf(each)]));
  return tanks
    .map(({ id, station, product, name = "" }) => ({
      value: id,
      label: `${names.get(station)} · ${names.get(product)} ${name}`.trim(),
      station,
    }))
    .sort((a, b) => compareNames(a.label, b.label));
}

function Outcome({ before, after, noise }: Awaited<ReturnType<typeof compareWeeks>>) {
  const { currency } = useCompany();
  const money = (amount: number) => formatMoney(amount, currency, 0);
  const tenths = (count: number) => formatNumber(count, 1);
  const lines: [string, keyof WeekFigures, (value: number) => string][] = [
    ["Running cost", "running", money],
    ["With the change in stock", "net", money],
    ["Delivered", "litres", formatLitres],
    ["Distance", "km", formatKm],
    ["Trips", "trips", tenths],
    ["Stops", "stops", tenths],
    ["Sales lost", "dryLitres", formatLitres],
    ["Orders short", "shortLitres", formatLitres],
  ];
  const saving = before.net - after.net;
  const unserved = after.dryLitres + after.shortLitres - before.dryLitres - before.shortLitres;
  return (
    <>
      <Notice tone={unserved >= 1 ? "warn" : saving > noise ? "good" : "neutral"}>
        {Math.abs(saving) <= noise
          ? `Any difference in cost is too small to tell from chance: plans of the same week came out ${money(noise)} apart.`
          : `It costs about ${money(Math.abs(saving))} ${saving > 0 ? "less" : "more"} this week. Plans of the same week came out ${money(noise)} apart.`}
        {unserved >= 1 && ` It leaves ${formatLitres(unserved)} more unsold or short.`}
      </Notice>
      <table aria-label="Comparison" className="w-full text-right [&_tr]:border-b [&_tr>*]:py-1">
        <thead className="text-muted text-xs">
          <tr>
            <th className="text-left">Mean of three plans</th>
            <th>As it is</th>
            <th>What if</th>
            <th>Change</th>
          </tr>
        </thead>
        <tbody>
          {lines.map(([label, name, format]) => (
            <tr key={name}>
              <th className="text-left font-normal">{label}</th>
              <td>{format(before[name])}</td>
              <td>{format(after[name])}</td>
              <td>{formatChange(after[name] - before[name], format)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

/** Plans the week as it is and as it might be: under a saved scenario, with another size of tank, or both. */
export function WhatIf({ week, tank: given = "" }: { week: PosedWeek; tank?: string }) {
  const scenarios = (useScenarios().data ?? []).filter(({ days }) => !days || days.to >= week.from);
  const tanks = useMemo(() => tankChoices(week.problem), [week]);
  const capacityOf = (id: string): number | undefined => week.tanks[id]?.capacity;
  const doubled = (id: string) => 2 * (capacityOf(id) ?? 0) || undefined;
  const [asked, ask] = useState({ scenario: "", tank: given, capacity: doubled(given) });
  const [done, setDone] = useState(0);
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  const study = useMutation({
    async mutationFn({ scenario, tank, capacity = 0 }: typeof asked) {
      running.current = new AbortController();
      const { signal } = running.current;
      setDone(0);
      const live = await call("GET /api/week", {});
      const changed = scenario ? await call("GET /api/week", { query: { scenario } }) : live;
      let [before, after] = [live, changed].map(({ problem, from }) =>
        withWishes(problem, from, live.saved?.wishes ?? []),
      );
      const [facts, unchanged] = [live.tanks[tank], after];
      if (facts) after = withMoreRoom(after, tank, ((capacity - facts.capacity) * facts.safeFill) / facts.capacity);
      const station = tanks.find(({ value }) => value === tank)?.station;
      const seconds = Math.max(2, before.sites.length / STATIONS_A_SECOND);
      // One tank changes little, and plans made afresh would differ by more than that.
      const start = !scenario && live.saved ? shifted(live.saved, live.from, before.days) : undefined;
      const outcome = await compareWeeks([before, after], async (week, seed) => {
        const plan = await solveInBrowser(week, { seconds, seed, start, threads: 1, signal });
        setDone((count) => count + 1);
        return plan;
      });
      return {
        outcome,
        visits: station && [unchanged, after].map((week) => formatNumber(visitsNeeded(week, station), 1)),
      };
    },
  });
  function change(fields: Partial<typeof asked>) {
    running.current?.abort();
    study.reset();
    ask({ ...asked, ...fields });
  }
  const [was, would] = study.data?.visits || [];
  return (
    <form
      className="flex flex-col gap-3"
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        study.mutate(asked);
      }}
    >
      <p className="text-muted">
        Plans the week from {formatDay(week.from)} as it is and as it might be. Nothing is saved.
      </p>
      <FieldGroup columns={3}>
        <Field label="Scenario">
          <Select
            options={[NONE, ...scenarios.map(({ id, name }) => ({ value: id, label: name }))]}
            value={asked.scenario}
            onChange={(scenario) => change({ scenario })}
          />
        </Field>
        <Field label="A larger tank">
          <Select
            options={[NONE, ...tanks]}
            value={asked.tank}
            onChange={(tank) => change({ tank, capacity: doubled(tank) })}
          />
        </Field>
        {asked.tank && (
          <Field label="Capacity" hint={`Now ${formatLitres(capacityOf(asked.tank) ?? 0)}`}>
            <NumberInput
              required
              unit={UNITS.litres}
              quantity={QUANTITIES.tank}
              min={capacityOf(asked.tank)}
              value={asked.capacity}
              onChange={(capacity) => change({ capacity })}
            />
          </Field>
        )}
      </FieldGroup>
      <Button
        type="submit"
        variant="primary"
        className="w-fit"
        busy={study.isPending}
        disabled={!asked.scenario && !asked.tank}
      >
        Compare
      </Button>
      {study.isPending && <Progress label="Comparing" value={done / WEEK_STUDY_SEARCHES} />}
      {study.error && <Notice tone="bad">{messageOf(study.error)}</Notice>}
      {was && (
        <p>
          {was === would
            ? `In the long run the station still needs at least ${was} visits a week: its other tanks, or the size of a truck, set the pace.`
            : `In the long run the station needs at least ${would} visits a week, in place of ${was}.`}
        </p>
      )}
      {study.data && <Outcome {...study.data.outcome} />}
    </form>
  );
}
