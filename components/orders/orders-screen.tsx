"use client";

import { useQuery } from "@tanstack/react-query";
import { Droplets, MapPin } from "lucide-react";
import Link from "next/link";
import { useSearchParams } from "next/navigation";
import { useMemo } from "react";
import { WaitingRequests } from "@/components/customers/waiting-requests";
import { ImportButton } from "@/components/import/import-button";
import { useDay } from "@/components/shell";
import { buttonClass, EmptyState, ErrorState, LoadingState, Segmented } from "@/components/ui";
import { useProducts, useStations } from "@/lib/client/company";
import { formatDay } from "@/lib/client/format";
import { laneOf, type SheetName } from "@/lib/client/order-sheet/letters";
import { openSheet } from "@/lib/client/order-sheet/open-sheet";
import { usePulse } from "@/lib/client/pulse";
import { keyOf } from "@/lib/client/reads";
import { WEEKDAYS, weekdayOf } from "@/lib/domain/model/calendar";
import type { StationRecord } from "@/lib/domain/model/company";
import { compareNames, stationLabels } from "@/lib/domain/model/station-labels";
import { Deliveries } from "./deliveries";
import { SheetView } from "./sheet-view";
import type { Row } from "./types";

/** How often to look for other people's changes. */
const REFRESH_MS = 15_000;
const WEEKDAY_CHOICES = WEEKDAYS.map((name, index) => ({ value: String(index + 1), label: name.slice(0, 3) }));

function rowsOf(stations: StationRecord[]): Row[] {
  const labels = stationLabels(stations);
  const rows = stations.map((station) => ({
    id: station.id,
    name: labels.get(station.id) ?? "",
    code: station.code,
    station,
  }));
  return rows.sort((a, b) => compareNames(a.name, b.name));
}

function show(view: string, weekday?: string) {
  const address = new URL(window.location.href);
  for (const name of ["standing", "deliveries"]) address.searchParams.delete(name);
  if (view !== "day") address.searchParams.set(view, weekday ?? "1");
  window.history.pushState(null, "", address);
}

function useSheet(name: SheetName) {
  return useQuery({
    queryKey: keyOf("GET /api/days/{day}/orders", "as a sheet", name),
    async queryFn() {
      const sheet = openSheet(name);
      await sheet.load();
      return sheet;
    },
    refetchInterval: REFRESH_MS,
  });
}

export function OrdersScreen() {
  const day = useDay();
  const standing = useSearchParams().get("standing");
  const isFollowing = useSearchParams().has("deliveries");
  const weekday = WEEKDAY_CHOICES.find(({ value }) => value === standing)?.value;
  const name: SheetName = weekday ? { weekday: Number(weekday) } : { day };
  const queries = [useSheet(name), useStations(), useProducts()] as const;
  const [{ data: sheet }, { data: stations }, { data: products }] = queries;
  usePulse(day, { orders: () => queries[0].refetch() });
  const rows = useMemo(() => stations && rowsOf(stations), [stations]);
  const error = queries.find(({ error }) => error)?.error;

  const heading = (
    <div className="flex min-h-8 flex-wrap items-center gap-x-4 gap-y-2">
      <h1 className="font-semibold text-lg tracking-tight">Orders</h1>
      <Segmented
        label="Which orders"
        value={isFollowing ? "deliveries" : weekday ? "standing" : "day"}
        options={[
          { value: "day", label: formatDay(day) },
          { value: "deliveries", label: "Deliveries" },
          { value: "standing", label: "Standing orders" },
        ]}
        onChange={(chosen) => show(chosen, chosen === "standing" ? String(weekdayOf(day)) : undefined)}
      />
      {weekday && (
        <Segmented
          label="Weekday"
          value={weekday}
          options={WEEKDAY_CHOICES}
          onChange={(chosen) => show("standing", chosen)}
        />
      )}
      <WaitingRequests />
    </div>
  );

  const isLoaded = sheet && rows && products;
  return (
    <div className="flex min-h-0 flex-1 flex-col gap-3 p-4 sm:px-6">
      {isFollowing ? (
        <>
          {heading}
          <Deliveries day={day} />
        </>
      ) : isLoaded && rows.length > 0 && products.length > 0 ? (
        <SheetView
          key={laneOf(name)}
          sheet={sheet}
          day={day}
          isStanding={Boolean(weekday)}
          allRows={rows}
          products={products}
          heading={heading}
        />
      ) : (
        <>
          {heading}
          {isLoaded && <NothingToOrder day={day} hasStations={rows.length > 0} />}
          {!isLoaded &&
            (error ? (
              <ErrorState error={error} onRetry={() => queries.map(({ refetch }) => refetch())} />
            ) : (
              <LoadingState />
            ))}
        </>
      )}
    </div>
  );
}

function NothingToOrder({ day, hasStations }: { day: string; hasStations: boolean }) {
  if (!hasStations) {
    return (
      <EmptyState
        icon={MapPin}
        title="No stations yet"
        actions={
          <Link href="/stations" className={buttonClass({ variant: "primary" })}>
            Go to stations
          </Link>
        }
      >
        Orders are for stations, so add or import those first.
      </EmptyState>
    );
  }
  const actions = (
    <>
      <ImportButton table="orders" day={day} />
      <Link href="/fleet?tab=products" className={buttonClass()}>
        Add products
      </Link>
    </>
  );
  return (
    <EmptyState icon={Droplets} title="No products yet" actions={actions}>
      A manager adds the products, by hand or by importing a file of orders that names them. Then type the orders here.
    </EmptyState>
  );
}
