"use client";

import { useQuery } from "@tanstack/react-query";
import { ArrowLeft, Printer } from "lucide-react";
import Link from "next/link";
import { useSearchParams } from "next/navigation";
import { useMemo } from "react";
import { useCompany, useDay } from "@/components/shell";
import { Button, buttonClass, EmptyState, ErrorState, LoadingState, Notice, PageHeader, Select } from "@/components/ui";
import { formatDay, formatInstant } from "@/lib/client/format";
import { plansApi } from "@/lib/client/plans";
import { type SavedPlan, type Version, versionNumberOf } from "@/lib/model/saved-plan";
import { setInAddress } from "./address";
import { DriverSheet } from "./driver-sheet";
import { useHaulageSites } from "./queries";
import { viewOf } from "./view";

type Saved = SavedPlan<"haulage"> | Version<"haulage">;

function Sheets({ saved }: { saved: Saved }) {
  const { timeZone } = useCompany();
  const truck = useSearchParams().get("truck") ?? "";
  const sites = useHaulageSites().data;
  const addresses = useMemo(() => new Map(sites?.map(({ id, address }) => [id, address])), [sites]);
  const view = useMemo(() => viewOf(saved), [saved]);
  const { routes, broken } = view.evaluation;
  const latest = useQuery({
    queryKey: ["haulage", "sheets", saved.day, "latest"],
    queryFn: () => plansApi.info(saved.day, "haulage"),
    gcTime: 0,
  }).data?.published?.number;
  const isReplaced = "number" in saved && latest !== undefined && latest > saved.number;
  const replaced = isReplaced ? `version ${latest} has replaced this one.` : undefined;

  const author =
    "number" in saved
      ? `Published ${formatInstant(saved.publishedAt, timeZone)} by ${saved.publishedBy}`
      : `Saved ${formatInstant(saved.savedAt, timeZone)} by ${saved.savedBy}`;
  const footnote = `${author}. Distances: ${saved.distances}.`;
  const paperwork = {
    day: saved.day,
    version: versionNumberOf(saved),
    footnote,
    fault: broken.length > 0 ? `this plan breaks a rule. ${broken[0].message}.` : replaced,
  };
  const shown = routes.filter((route) => !truck || route.truck === truck);
  const trucks = [
    { value: "", label: "All trucks" },
    ...routes.map(({ truck }) => ({ value: truck, label: view.truckName(truck) })),
  ];
  const published = "published" in saved && saved.published?.changedSince && saved.published.number;

  return (
    <>
      <div className="flex flex-col gap-4 print:hidden">
        <div className="flex items-center justify-between gap-2">
          <Select
            aria-label="Truck"
            className="w-44"
            options={trucks}
            value={truck}
            onChange={(id) => setInAddress({ truck: id || undefined })}
          />
          <Button variant="primary" icon={Printer} disabled={shown.length === 0} onClick={() => window.print()}>
            Print
          </Button>
        </div>
        {published && (
          <Notice
            tone="warn"
            actions={
              <Button size="sm" onClick={() => setInAddress({ version: String(published) })}>
                Show version {published}
              </Button>
            }
          >
            The plan has changed since it was published, so these sheets are marked as a draft.
          </Notice>
        )}
      </div>
      {shown.length === 0 && (
        <EmptyState icon={Printer} title={truck ? "This truck has no jobs" : "No truck has a job"} />
      )}
      <div className="flex flex-col gap-4 print:block">
        {shown.map((route) => (
          <DriverSheet key={route.truck} view={view} route={route} paperwork={paperwork} addresses={addresses} />
        ))}
      </div>
    </>
  );
}

export function SheetsScreen() {
  const day = useDay();
  const version = Number(useSearchParams().get("version"));
  const saved = useQuery<Saved | null>({
    queryKey: ["haulage", "sheets", day, version],
    queryFn: () => (version ? plansApi.version(day, "haulage", version) : plansApi.load(day, "haulage")),
    gcTime: 0,
  });
  const back = (
    <Link href={`/haulage?day=${day}`} className={buttonClass()}>
      <ArrowLeft aria-hidden className="size-3.5" /> Back to the routes
    </Link>
  );
  return (
    <div className="mx-auto flex w-full max-w-4xl shrink-0 flex-col gap-4 p-4 print:block print:max-w-none print:p-0">
      <style>{"@page { margin: 12mm; }"}</style>
      <div className="print:hidden">
        <PageHeader
          title={`Drivers' sheets for ${formatDay(day)}`}
          description="Each truck starts a new page."
          actions={back}
        />
      </div>
      {saved.isPending && <LoadingState />}
      {saved.isError && <ErrorState error={saved.error} onRetry={saved.refetch} />}
      {saved.data === null && (
        <EmptyState icon={Printer} title="This day has no haulage plan yet">
          Optimise it, and its sheets will be here.
        </EmptyState>
      )}
      {saved.data && <Sheets saved={saved.data} />}
    </div>
  );
}
