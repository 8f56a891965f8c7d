"use client";

import { useQuery } from "@tanstack/react-query";
import { ArrowLeft, Printer } from "lucide-react";
import Link from "next/link";
import { useSearchParams } from "next/navigation";
import { Fragment, useMemo } from "react";
import { useCompany, useDay } from "@/components/shell";
import {
  Button,
  buttonClass,
  EmptyState,
  ErrorState,
  LoadingState,
  Notice,
  PageHeader,
  Segmented,
  Select,
} from "@/components/ui";
import { useStations } from "@/lib/client/company";
import { formatDay, formatInstant } from "@/lib/client/format";
import { paperAddress, plansApi } from "@/lib/client/plans";
import { evaluate } from "@/lib/evaluate";
import { contextOf } from "@/lib/evaluate/context";
import { type SavedPlan, type Version, versionNumberOf } from "@/lib/model/saved-plan";
import { nameOf } from "@/lib/model/words";
import { DriverSheet } from "./driver-sheet";
import { LoadingSheet } from "./loading-sheet";
import type { Paperwork } from "./sheet";

type Saved = SavedPlan<"fuel"> | Version<"fuel">;

const SHEETS = [
  { value: "both", label: "Both" },
  { value: "loading", label: "Loading" },
  { value: "driver", label: "Driver's" },
];

/** The choice is kept in the address, so that a link can be sent to one driver's phone. */
function choose(changes: Record<string, string>) {
  const query = new URLSearchParams(window.location.search);
  for (const [name, value] of Object.entries(changes)) {
    if (value) query.set(name, value);
    else query.delete(name);
  }
  window.history.replaceState(null, "", `?${query}`);
}

function Sheets({ saved }: { saved: Saved }) {
  const { timeZone } = useCompany();
  const query = useSearchParams();
  const stations = useStations().data;
  const addresses = useMemo(() => new Map(stations?.map(({ id, address }) => [id, address])), [stations]);
  const { routes, broken } = useMemo(() => evaluate(saved.problem, saved.plan), [saved]);
  const latest = useQuery({
    queryKey: ["paper", saved.day, "latest"],
    queryFn: () => plansApi.info(saved.day, "fuel"),
    gcTime: 0,
  }).data?.published?.number;
  const [sheets, truck, trip] = [query.get("sheets") ?? "both", query.get("truck") ?? "", query.get("trip")];

  const author =
    "number" in saved
      ? `Published ${formatInstant(saved.publishedAt, timeZone)} by ${saved.publishedBy}`
      : `Saved ${formatInstant(saved.savedAt, timeZone)} by ${saved.savedBy}`;
  const isReplaced = "number" in saved && latest !== undefined && latest > saved.number;
  const replaced = isReplaced ? `version ${latest} has replaced this one.` : undefined;
  const paperwork: Paperwork = {
    day: saved.day,
    context: contextOf(saved.problem),
    version: versionNumberOf(saved),
    footnote: `${author}. Distances: ${saved.distances}.`,
    fault: broken.length > 0 ? `this plan breaks a rule. ${broken[0].message}` : replaced,
  };
  const trips = routes
    .filter((route) => !truck || route.truck.id === truck)
    .flatMap((route) => route.trips.map((_, index) => ({ route, index })))
    .filter(({ index }) => !trip || index + 1 === Number(trip));
  const trucks = [
    { value: "", label: "All trucks" },
    ...routes.map(({ truck }) => ({ value: truck.id, label: nameOf(truck) })),
  ];
  const published = latest !== paperwork.version && latest;

  return (
    <>
      <div className="flex flex-wrap items-center gap-2 print:hidden">
        <Select
          aria-label="Truck"
          className="w-44"
          options={trucks}
          value={truck}
          onChange={(id) => choose({ truck: id, trip: "" })}
        />
        <Segmented label="Sheets" options={SHEETS} value={sheets} onChange={(value) => choose({ sheets: value })} />
        {trip && (
          <Button variant="ghost" onClick={() => choose({ trip: "" })}>
            Show all its trips
          </Button>
        )}
        <Button
          className="ml-auto"
          variant="primary"
          icon={Printer}
          disabled={trips.length === 0}
          onClick={() => window.print()}
        >
          Print
        </Button>
      </div>
      {published && (
        <div className="print:hidden">
          <Notice
            tone="warn"
            actions={
              <Link href={paperAddress(saved.day, published)} className={buttonClass({ size: "sm" })}>
                Show version {published}
              </Link>
            }
          >
            {isReplaced
              ? "A later version has been published."
              : "The plan has changed since it was published, so these sheets are marked as a draft."}
          </Notice>
        </div>
      )}
      {trips.length === 0 && (
        <EmptyState icon={Printer} title="No trips to print">
          Choose another truck, or plan the day first.
        </EmptyState>
      )}
      <div className="flex flex-col gap-4 print:block">
        {trips.map((which) => (
          <Fragment key={`${which.route.truck.id} ${which.index}`}>
            {sheets !== "driver" && <LoadingSheet paperwork={paperwork} {...which} />}
            {sheets !== "loading" && <DriverSheet paperwork={paperwork} addresses={addresses} {...which} />}
          </Fragment>
        ))}
      </div>
    </>
  );
}

export function PaperScreen() {
  const day = useDay();
  const version = Number(useSearchParams().get("version"));
  const saved = useQuery<Saved | null>({
    queryKey: ["paper", day, version],
    queryFn: () => (version ? plansApi.version(day, "fuel", version) : plansApi.load(day, "fuel")),
    gcTime: 0,
  });
  const back = (
    <Link href={`/?day=${day}`} className={buttonClass()}>
      <ArrowLeft aria-hidden className="size-3.5" /> Back to the plan
    </Link>
  );
  return (
    <div className="mx-auto flex w-full max-w-4xl shrink-0 flex-col gap-4 p-4 print:block print:max-w-none print:p-0">
      <style>{"@page { margin: 12mm; }"}</style>
      <div className="print:hidden">
        <PageHeader
          title={`Sheets for ${formatDay(day)}`}
          description="Each trip has a page for the rack and one for the driver."
          actions={back}
        />
      </div>
      {saved.isPending && <LoadingState />}
      {saved.isError && <ErrorState error={saved.error} onRetry={saved.refetch} />}
      {saved.data === null && (
        <EmptyState icon={Printer} title="This day has no plan yet">
          Optimise it, and its sheets will be here.
        </EmptyState>
      )}
      {saved.data && <Sheets saved={saved.data} />}
    </div>
  );
}
