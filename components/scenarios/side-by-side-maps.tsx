"use client";

import { useState } from "react";
import { PlanMap } from "@/components/map/plan-map";
import { Card, Select } from "@/components/ui";
import { formatDay, formatKm, formatLitres } from "@/lib/client/format";
import type { SolvedDay } from "@/lib/engine/studies/study";

interface Fleet {
  name: string;
  days: SolvedDay[];
}

/** Two maps of one day, each of whichever fleet is chosen above it. */
export function SideBySideMaps({ fleets }: { fleets: Fleet[] }) {
  const days = fleets[0].days.map(({ day }) => day).sort();
  const [chosen, setChosen] = useState("");
  const day = days.includes(chosen) ? chosen : days[0];
  const dayChoice = days.length > 1 && (
    <Select
      aria-label="Day on the maps"
      options={days.map((value) => ({ value, label: formatDay(value) }))}
      value={day}
      onChange={setChosen}
    />
  );
  return (
    <Card flush title="Maps" actions={dayChoice} className="print:hidden">
      <div className="grid gap-px bg-line md:grid-cols-2">
        <FleetMap side="Left" fleets={fleets} day={day} first={0} />
        <FleetMap side="Right" fleets={fleets} day={day} first={1} />
      </div>
    </Card>
  );
}

function FleetMap({ side, fleets, day, first }: { side: string; fleets: Fleet[]; day: string; first: number }) {
  const [chosen, setChosen] = useState(first);
  const index = Math.min(chosen, fleets.length - 1);
  const { name, days } = fleets[index];
  const solved = days.find((candidate) => candidate.day === day) ?? days[0];
  const { km, shortLitres } = solved.plan.summary;
  const options = fleets.map((fleet, at) => ({ value: String(at), label: fleet.name }));
  return (
    <div className="min-w-0 bg-surface">
      <div className="flex items-center justify-between gap-3 p-2">
        <Select
          aria-label={`${side} map shows`}
          className="min-w-0"
          options={options}
          value={String(index)}
          onChange={(at) => setChosen(Number(at))}
        />
        <span className="whitespace-nowrap pr-1 text-muted text-xs">
          {formatKm(km)}, {formatLitres(shortLitres)} short
        </span>
      </div>
      <PlanMap label={`${side} map: ${name}`} problem={solved.problem} plan={solved.plan} />
    </div>
  );
}
