import clsx from "clsx";
import { Check, Clock, CloudOff, Ellipsis, Fuel, MapPin, Undo2, Wrench, X } from "lucide-react";
import { useState } from "react";
import { useEditable } from "@/components/plan/store";
import { openDayDialog } from "@/components/running-day/dialogs";
import { setLeft, useUnsent } from "@/components/running-day/report";
import { type RunningDay, tripName, useNow } from "@/components/running-day/use-board";
import {
  Badge,
  Button,
  EmptyState,
  IconButton,
  Menu,
  MenuItem,
  Progress,
  SearchInput,
  Swatch,
  type Tone,
} from "@/components/ui";
import { formatChange, formatDuration, formatLitres, formatVolume } from "@/lib/client/format";
import { sum } from "@/lib/domain/evaluate/context";
import { groupBy } from "@/lib/domain/model/collections";
import { compareNames } from "@/lib/domain/model/station-labels";
import { nameOf } from "@/lib/domain/model/words";
import { type BoardStop, type BoardTrip, confirmedOf } from "@/lib/domain/progress/board";

/** A large fleet's trucks are found by searching. */
const MOST_TRUCKS_LISTED = 40;

export const TRIP_STATES: Record<BoardTrip["state"], [string, Tone]> = {
  planned: ["Planned", "neutral"],
  loaded: ["Loaded", "accent"],
  "on-the-road": ["On the road", "accent"],
  done: ["Done", "good"],
  "broke-down": ["Broke down", "bad"],
};

/** The trips whose name or stations hold the text. */
export function matching(day: RunningDay, search: string): BoardTrip[] {
  const text = search.trim().toLowerCase();
  const namesOf = (trip: BoardTrip) => [
    tripName(day, trip),
    ...trip.stops.map(({ station }) => day.labels.site(station)),
  ];
  return day.board
    .filter((trip) => !text || namesOf(trip).some((name) => name.toLowerCase().includes(text)))
    .toSorted((a, b) => compareNames(day.labels.truck(a.truck), day.labels.truck(b.truck)) || a.number - b.number);
}

function stopLook(day: RunningDay, { state, deliveries, expected, planned, isTimed }: BoardStop, isUnsent: boolean) {
  const total = (part: "planned" | "due" | "delivered") => sum(deliveries, (each) => each[part] ?? 0);
  if (isUnsent) return { icon: CloudOff, ground: "border-warn border-dashed", line: "Not sent yet" };
  if (state === "called-off") return { icon: X, ground: "border-dashed text-muted", line: "Called off" };
  if (state === "done") {
    const [litres, difference] = [total("delivered"), total("delivered") - total("planned")];
    if (litres === 0) return { icon: X, ground: "border-transparent bg-bad-soft", line: "Not delivered" };
    const ground = `border-transparent ${difference < 0 ? "bg-warn-soft" : "bg-good-soft"}`;
    const line = `${isTimed ? `${day.clock(deliveries.find(({ at }) => at !== undefined)?.at ?? expected)} · got` : "Got"} ${formatLitres(litres)}`;
    return { icon: Check, ground, line, note: Math.abs(difference) >= 1 && formatChange(difference, formatVolume) };
  }
  const isLate = deliveries.some(({ lateMinutes }) => lateMinutes > 0);
  const shift = Math.round(expected - planned);
  return {
    icon: state === "arrived" ? MapPin : isLate ? Clock : undefined,
    ground: state === "arrived" ? "border-accent" : isLate ? "border-warn" : "border-line-strong",
    line: `${state === "arrived" ? "Arrived " : ""}${day.clock(expected)} · ${formatLitres(total("due"))}`,
    note: isLate ? "late" : state === "waiting" && Math.abs(shift) >= 5 && formatChange(shift, formatDuration),
  };
}

function TripRow({ day, trip, unsent, now }: { day: RunningDay; trip: BoardTrip; unsent: Set<string>; now?: number }) {
  const isEditable = useEditable();
  const name = tripName(day, trip);
  const [state, tone] = unsent.has(trip.id) ? (["Not sent yet", "warn"] as const) : TRIP_STATES[trip.state];
  const isAtRack = trip.state === "planned" || trip.state === "loaded";
  const driver =
    trip.driver && nameOf(day.view.problem.drivers?.find(({ id }) => id === trip.driver) ?? { id: trip.driver });
  return (
    <li aria-label={name} className="flex flex-wrap items-start gap-x-3 gap-y-1.5 py-1.5">
      <div className="flex w-full items-center gap-1 sm:w-56 sm:twelve-hour:w-66">
        <div className="min-w-0 flex-1">
          <p className="flex items-center gap-1.5">
            Trip {trip.number} <Badge tone={tone}>{state}</Badge>
          </p>
          <p className="truncate text-muted text-xs">
            {day.clock(trip.expected)}–{day.clock(trip.expectedBack)} {driver}
          </p>
        </div>
        {isEditable && isAtRack && !unsent.has(trip.id) && (
          <Button size="sm" aria-label={`${name} has left`} onClick={() => setLeft(day, trip, true, now)}>
            Has left
          </Button>
        )}
        {isEditable && (
          <Menu trigger={<IconButton size="sm" icon={Ellipsis} label={`Report on ${name}`} />}>
            <MenuItem icon={Fuel} onSelect={() => openDayDialog({ kind: "load", trip: trip.id })}>
              Loaded…
            </MenuItem>
            <MenuItem icon={Clock} onSelect={() => openDayDialog({ kind: "delay", truck: trip.truck })}>
              Delayed…
            </MenuItem>
            <MenuItem icon={Wrench} onSelect={() => openDayDialog({ kind: "breakdown", truck: trip.truck })}>
              Broke down…
            </MenuItem>
            <MenuItem icon={Undo2} disabled={trip.state === "planned"} onSelect={() => setLeft(day, trip, false)}>
              Has not left after all
            </MenuItem>
          </Menu>
        )}
      </div>
      <div className="grid flex-1 basis-64 grid-cols-2 gap-1.5 sm:grid-cols-[repeat(auto-fill,minmax(9.5rem,1fr))]">
        {trip.stops.map((stop) => {
          const { icon: Icon, ground, line, note } = stopLook(day, stop, unsent.has(`${trip.id} ${stop.id}`));
          return (
            <button
              key={stop.id}
              type="button"
              disabled={!isEditable}
              title={`${day.labels.site(stop.station)}, planned for ${day.clock(stop.planned)}`}
              onClick={() => openDayDialog({ kind: "stop", trip: trip.id, stop: stop.id })}
              className={clsx("min-w-0 rounded-md border px-2 py-0.5 text-left enabled:hover:border-accent", ground)}
            >
              <span className="flex items-center gap-1 font-medium">
                {Icon && <Icon aria-hidden className="size-3.5 shrink-0" />}
                <span className="flex-1 truncate">{day.labels.site(stop.station)}</span>{" "}
                {note && <span className="whitespace-nowrap font-normal text-2xs">{note}</span>}
              </span>{" "}
              <span className="block text-muted text-xs">{line}</span>
            </button>
          );
        })}
      </div>
    </li>
  );
}

export function TruckRows({ day }: { day: RunningDay }) {
  const [search, setSearch] = useState("");
  const unsent = useUnsent(day.day);
  const now = useNow(day);
  const isEditable = useEditable();
  const all = groupBy(day.board, ({ truck }) => truck);
  const trucks = [...groupBy(matching(day, search), ({ truck }) => truck)];
  return (
    <section aria-label="Trucks" className="flex min-h-0 flex-col bg-surface">
      <div className="flex shrink-0 flex-wrap items-center gap-x-3 gap-y-1 border-b px-4 py-1">
        <SearchInput label="Find a truck or station" value={search} onChange={setSearch} />
        <p className="text-muted text-xs">Times are as now expected. {isEditable && "Click a stop to report it."}</p>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a list that scrolls must be reachable by keyboard */}
      <div tabIndex={0} className="overflow-y-auto">
        {trucks.length === 0 && <EmptyState title="No trip matches" />}
        {trucks.slice(0, MOST_TRUCKS_LISTED).map(([truck, trips]) => {
          const { stops, dueStops } = confirmedOf(all.get(truck) ?? []);
          const name = day.labels.truck(truck);
          return (
            <div key={truck} className="flex gap-x-4 border-b px-4 py-1 max-sm:flex-col">
              <div className="shrink-0 pt-1.5 sm:w-24">
                <h3 className="flex items-center gap-1.5 font-semibold">
                  <Swatch colour={day.labels.truckColour(truck)} />
                  <span className="truncate" title={name}>
                    {name}
                  </span>
                </h3>
                <div className="flex items-center gap-2 text-2xs text-muted">
                  <Progress
                    label={`Stops reported by ${name}`}
                    value={stops / (stops + dueStops || 1)}
                    tone="good"
                    className="flex-1"
                  />
                  {stops}/{stops + dueStops}
                </div>
              </div>
              <ul className="min-w-0 flex-1">
                {trips.map((trip) => (
                  <TripRow key={trip.id} {...{ day, trip, unsent, now }} />
                ))}
              </ul>
            </div>
          );
        })}
        {trucks.length > MOST_TRUCKS_LISTED && (
          <p className="p-4 text-muted">Search to find the other {trucks.length - MOST_TRUCKS_LISTED} trucks.</p>
        )}
      </div>
    </section>
  );
}
