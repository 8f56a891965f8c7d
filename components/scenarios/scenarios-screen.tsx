"use client";

import { useSearchParams } from "next/navigation";
import { useState } from "react";
import { DistancesNotice } from "@/components/travel/distances-notice";
import { Field, Page, Select, Tabs } from "@/components/ui";
import { setInAddress } from "@/lib/client/address";
import { EFFORT_SECONDS } from "@/lib/engine/studies/compare";
import { CompareView } from "./compare-view";
import { DayField } from "./day-field";
import { RightSizeView } from "./right-size-view";
import type { Effort } from "./study-store";
import { SweepView } from "./sweep-view";
import { TradeOffView } from "./trade-off-view";
import { useRange, withEnd } from "./view-state";
import { WeekView } from "./week-view";

const VIEWS = [
  { value: "compare", label: "Compare", View: CompareView },
  { value: "capacity", label: "Capacity sweep", View: SweepView },
  { value: "trade-offs", label: "Trade-offs", View: TradeOffView },
  { value: "right-size", label: "Right-size the fleet", View: RightSizeView },
  { value: "week", label: "Over the week", View: WeekView },
];
const EFFORTS = [
  { value: "quick", label: `Quick, ${EFFORT_SECONDS.quick} s` },
  { value: "normal", label: `Normal, ${EFFORT_SECONDS.normal} s` },
  { value: "thorough", label: `Thorough, ${EFFORT_SECONDS.thorough} s` },
] as const;

export function ScenariosScreen() {
  const named = useSearchParams().get("view");
  const view = VIEWS.find(({ value }) => value === named) ?? VIEWS[0];
  const range = useRange();
  const [effort, setEffort] = useState<Effort>("normal");
  const tabs = VIEWS.map(({ value, label, View }) => ({
    value,
    label,
    content: (
      <div className="flex flex-col gap-4 pt-4 print:pt-0">
        <View range={range} effort={effort} />
      </div>
    ),
  }));
  const choices = (
    <>
      <DayField label="From" value={range.from} onChange={(day) => setInAddress({ ...withEnd(range, "from", day) })} />
      <DayField label="To" value={range.to} onChange={(day) => setInAddress({ ...withEnd(range, "to", day) })} />
      <Field label="Time for each plan" className="w-36">
        <Select<Effort> options={EFFORTS} value={effort} onChange={setEffort} />
      </Field>
    </>
  );
  return (
    <>
      <DistancesNotice />
      <Page
        title="Scenarios"
        description="Try changes on real days. Live data stays as it is."
        actions={view.value !== "week" && choices}
      >
        <Tabs
          label="Studies"
          className="-mt-3 print:[&>[role=tablist]]:hidden"
          tabs={tabs}
          value={view.value}
          onChange={(chosen) => setInAddress({ view: chosen })}
        />
      </Page>
    </>
  );
}
