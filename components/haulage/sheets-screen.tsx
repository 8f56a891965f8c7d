"use client";

import { Printer } from "lucide-react";
import { useSearchParams } from "next/navigation";
import { useMemo } from "react";
import { PaperPage, PrintButton, type Saved, usePaperwork } from "@/components/paper/paper-page";
import { EmptyState, Select } from "@/components/ui";
import { setInAddress } from "@/lib/client/address";
import { useHaulageSites, useLiveProblem } from "@/lib/client/queries";
import { jobChange } from "@/lib/engine/haulage/changes";
import { DriverSheet } from "./driver-sheet";
import { viewOf } from "./view";

function Sheets({ saved }: { saved: Saved<"haulage"> }) {
  const truck = useSearchParams().get("truck") ?? "";
  const sites = useHaulageSites().data;
  const addresses = useMemo(() => new Map(sites?.map(({ id, address }) => [id, address])), [sites]);
  const view = useMemo(() => viewOf(saved), [saved]);
  const { routes, broken } = view.evaluation;
  const { paperwork, notice } = usePaperwork(saved, broken);
  const live = useLiveProblem(saved.day);
  function newsOf(truck: string): string[] {
    if (live.isError) return ["Its jobs could not be checked against the day's"];
    const jobs = saved.plan.routes.find((route) => route.truck === truck)?.jobs ?? [];
    return jobs.flatMap(({ task }) => (live.data && jobChange(saved.problem, live.data, task)) ?? []);
  }
  const shown = routes.filter((route) => !truck || route.truck === truck);
  const trucks = [
    { value: "", label: "All trucks" },
    ...routes.map(({ truck }) => ({ value: truck, label: view.truckName(truck) })),
  ];

  return (
    <>
      <div className="flex items-center gap-2 print:hidden">
        <Select
          aria-label="Truck"
          className="w-44"
          options={trucks}
          value={truck}
          onChange={(id) => setInAddress({ truck: id || undefined })}
        />
        <PrintButton disabled={shown.length === 0} />
      </div>
      {notice}
      {shown.length === 0 && (
        <EmptyState icon={Printer} title={truck ? "This truck has no jobs" : "No truck has a job"} />
      )}
      <div className="flex flex-col gap-4 print:block">
        {shown.map((route) => (
          <DriverSheet
            key={route.truck}
            view={view}
            route={route}
            paperwork={paperwork}
            addresses={addresses}
            news={newsOf(route.truck)}
          />
        ))}
      </div>
    </>
  );
}

export function SheetsScreen() {
  return (
    <PaperPage kind="haulage" title="Drivers' sheets" description="Each truck starts a new page." planPath="/haulage">
      {(saved) => <Sheets saved={saved} />}
    </PaperPage>
  );
}
