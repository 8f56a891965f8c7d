"use client";

import clsx from "clsx";
import { CalendarArrowUp, Check, RefreshCw, Siren, Wrench } from "lucide-react";
import { useState } from "react";
import { labelsOf } from "@/components/plan/labels";
import { useEditable } from "@/components/plan/store";
import { Button, Checkbox, Dialog, EmptyState, SearchInput, Swatch } from "@/components/ui";
import { formatChange, formatCount, formatLitres, formatTime } from "@/lib/client/format";
import { type Judged, routeOf, type StopAt, type TripAt } from "@/lib/domain/edit/draft";
import { sum } from "@/lib/domain/evaluate/context";
import type { StopReport, TripReport } from "@/lib/domain/evaluate/report";
import { expectedLitres, isDelivered, progressOf } from "@/lib/domain/progress/progress";
import { openDayDialog } from "./dialogs";
import { setLeft, tripName } from "./news";

/** A large fleet's trips are found by searching. */
const MOST_TRIPS_LISTED = 60;

export const DAY_ACTIONS = [
  { kind: "breakdown", label: "Truck broke down…", icon: Wrench },
  { kind: "urgent", label: "Urgent order…", icon: Siren },
  { kind: "replan", label: "Re-plan from a time…", icon: RefreshCw },
  { kind: "carry-over", label: "Carry shortfall over…", icon: CalendarArrowUp },
] as const;

export function progressText({ plan, evaluation }: Judged): string {
  const { tripsLeft, stopsDelivered, litres, missing } = progressOf(plan, evaluation);
  const trips = `${tripsLeft} of ${formatCount(evaluation.summary.trips, "trip")} on the road or done`;
  const stops = `${stopsDelivered} of ${formatCount(evaluation.totals.stops, "stop")} delivered`;
  const amount = stopsDelivered > 0 ? `, with ${formatLitres(litres)}` : "";
  return `${trips}; ${stops}${amount}.${missing > 0 ? ` Drivers delivered ${formatLitres(missing)} less than planned.` : ""}`;
}

function StopButton({ name, stop, at }: { name: string; stop: StopReport; at: StopAt }) {
  const isDone = isDelivered(stop);
  const litres = sum(stop.drops, expectedLitres);
  return (
    <button
      type="button"
      disabled={!useEditable()}
      onClick={() => openDayDialog({ kind: "delivery", at })}
      className={clsx(
        "min-w-0 rounded-md border px-2 py-1 text-left enabled:hover:border-accent",
        isDone ? "border-transparent bg-good-soft" : "border-line-strong",
      )}
    >
      <span className="flex items-center gap-1 font-medium">
        {isDone && <Check aria-hidden className="size-3.5 shrink-0 text-good" />}
        <span className="truncate">{name}</span>
      </span>{" "}
      <span className="block text-muted text-xs">
        {isDone ? "Delivered" : `${formatTime(stop.start)} ·`} {formatLitres(litres)}{" "}
        {litres !== stop.litres && <strong className="text-warn">{formatChange(litres - stop.litres)}</strong>}
      </span>
    </button>
  );
}

function TripRow({ shown, at, trip }: { shown: Judged; at: TripAt; trip: TripReport }) {
  const labels = labelsOf(shown.problem);
  return (
    <li aria-label={tripName(shown, at)} className="flex flex-wrap items-center gap-x-4 gap-y-2 border-t py-2">
      <div className="w-44 min-w-0">
        <p className="flex items-center gap-1.5 font-medium">
          <Swatch colour={labels.truckColour(at.truck)} />
          <span className="truncate">{tripName(shown, at)}</span>
        </p>
        <p className="pl-4 text-muted text-xs">
          Loads {formatTime(trip.start)}, back {formatTime(trip.end)}
        </p>
      </div>
      <Checkbox
        label="Has left"
        disabled={!useEditable()}
        checked={routeOf(shown.plan, at.truck)?.trips[at.trip].left ?? false}
        onChange={(hasLeft) => setLeft(shown, at, hasLeft)}
      />
      <div className="grid flex-1 basis-80 grid-cols-2 gap-1.5 sm:grid-cols-[repeat(auto-fill,11rem)]">
        {trip.stops.map((stop, index) => (
          <StopButton
            key={`${stop.station} ${stop.start}`}
            name={labels.site(stop.station)}
            stop={stop}
            at={{ ...at, stop: index }}
          />
        ))}
      </div>
    </li>
  );
}

/** Every trip in the order of loading, to tick off as the day goes. */
export function Board({ shown, onClose }: { shown: Judged; onClose(): void }) {
  const isEditable = useEditable();
  const [search, setSearch] = useState("");
  const labels = labelsOf(shown.problem);
  const trips = shown.evaluation.routes
    .flatMap(({ truck, trips }) => trips.map((trip, index) => ({ trip, at: { truck: truck.id, trip: index } })))
    .filter(({ trip, at }) =>
      [tripName(shown, at), ...trip.stops.map((stop) => labels.site(stop.station))].some((name) =>
        name.toLowerCase().includes(search.trim().toLowerCase()),
      ),
    )
    .sort((a, b) => a.trip.start - b.trip.start);
  return (
    <Dialog
      size="xl"
      title="During the day"
      description={progressText(shown)}
      onClose={onClose}
      footer={
        isEditable && (
          <div className="grid grid-cols-2 gap-2 max-md:w-full md:flex">
            {DAY_ACTIONS.map(({ kind, label, icon }) => (
              <Button
                key={kind}
                icon={icon}
                className="max-sm:px-0 max-sm:*:hidden"
                onClick={() => openDayDialog({ kind })}
              >
                {label}
              </Button>
            ))}
          </div>
        )
      }
    >
      <div className="flex flex-wrap items-center gap-3">
        <SearchInput label="Find a truck or station" value={search} onChange={setSearch} />
        {isEditable && (
          <p className="text-muted text-xs">Tick a trip when it leaves. Click a stop to enter the litres delivered.</p>
        )}
      </div>
      {trips.length === 0 && <EmptyState title={search ? "No trip matches" : "The plan has no trips"} />}
      <ul>
        {trips.slice(0, MOST_TRIPS_LISTED).map((row) => (
          <TripRow key={`${row.at.truck} ${row.at.trip}`} shown={shown} {...row} />
        ))}
      </ul>
      {trips.length > MOST_TRIPS_LISTED && (
        <p className="text-muted">Search to find the other {trips.length - MOST_TRIPS_LISTED} trips.</p>
      )}
    </Dialog>
  );
}
