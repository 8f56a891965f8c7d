"use client";

import { Truck } from "lucide-react";
import { Card, EmptyState } from "@/components/ui";
import { useTerminals, useTrucks } from "@/lib/client/company";
import { useTruckTypes } from "@/lib/client/queries";
import { buildOf } from "@/lib/domain/scenarios/catalogue";
import type { DayRange } from "@/lib/domain/scenarios/scenario";
import { type RightSized, rightSize } from "@/lib/engine/studies/right-size";
import { CatalogueCard } from "./catalogue-card";
import { loadDays } from "./queries";
import { RightSizeResult } from "./right-size-result";
import { RunBar } from "./run-bar";
import { createStudyStore, inBrowser } from "./study-store";
import type { ViewProps } from "./view-state";

const useRightSizing = createStudyStore<{ range: DayRange; found: RightSized }>("right-size");

export function RightSizeView({ range, effort }: ViewProps) {
  const study = useRightSizing();
  const [types, terminals, trucks] = [useTruckTypes().data, useTerminals().data, useTrucks().data];
  const choice = types?.length &&
    terminals &&
    trucks && {
      catalogue: types.map(buildOf),
      terminals: terminals.map(({ id }) => id),
      today: trucks
        .filter(({ inService }) => inService)
        .map(({ id, terminal, ...truck }) => ({ ...buildOf(truck), id, terminal })),
    };
  function run() {
    if (!choice) return;
    void study.run({ ...range, catalogue: "yes" }, async (run) => {
      const days = await loadDays(range, run.signal);
      return { range, found: await rightSize(days, choice, inBrowser(effort, run)) };
    });
  }
  return (
    <div className="grid items-start gap-4 lg:grid-cols-[19rem_minmax(0,1fr)]">
      <CatalogueCard />
      <div className="flex min-w-0 flex-col gap-3">
        <RunBar study={study} action="Find the cheapest fleet" disabled={!choice} onRun={run} />
        {study.result ? (
          <RightSizeResult {...study.result} />
        ) : (
          <Card>
            <EmptyState
              icon={Truck}
              title={study.progress === undefined ? "Which fleet does the work need?" : "Trying fleets…"}
            >
              This looks for the one fleet from the catalogue that serves all the chosen days at the least cost. Choose
              a week or more, with your busiest day in it.
            </EmptyState>
          </Card>
        )}
      </div>
    </div>
  );
}
