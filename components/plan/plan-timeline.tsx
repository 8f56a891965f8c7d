import clsx from "clsx";
import { ChevronsDownUp, ChevronsUpDown } from "lucide-react";
import { useMemo, useState } from "react";
import { type BlockProps, type Scale, Timeline, type TimelineRow, WorkBlock } from "@/components/timeline";
import { across } from "@/components/timeline/blocks";
import { IconButton } from "@/components/ui";
import type { Judged } from "@/lib/domain/edit/draft";
import { canMove, canReceive, type Slot, type Source } from "@/lib/domain/edit/move";
import type { RouteReport, TripReport } from "@/lib/domain/evaluate/report";
import { resolveTruck } from "@/lib/domain/model/defaults";
import type { Truck } from "@/lib/domain/model/fuel";
import { select } from "./actions";
import { DropZone, useDragSource } from "./dragging";
import { type Labels, labelsOf } from "./labels";
import { reportAt, routesByTruck } from "./selection";
import { useEditable, usePlanStore, viewOf } from "./store";
import { bayRows, blocksOf, idOf, isBay, type Place, placeOf } from "./timeline-rows";
import { TruckMarks } from "./truck-marks";

/** Dragging a stop's block moves the stop; dragging the loading moves the whole trip. */
function DraggableWork(props: BlockProps) {
  const { trip = 0, stop, ...route } = placeOf(props.block.id);
  const source: Source = stop === undefined ? { kind: "trip", ...route, trip } : { kind: "stop", ...route, trip, stop };
  const isMovable = usePlanStore(({ shown }) => shown !== undefined && canMove(shown.plan, source));
  const enabled = useEditable() && isMovable;
  const drag = useDragSource(source, enabled);
  return <WorkBlock {...props} {...drag} className={clsx("data-dragging:opacity-40", enabled && "cursor-grab")} />;
}

/** Cuts a truck's row into the stretches that mean each slot. */
function stretchesOf({ truck, driver }: Place, trips: TripReport[], source: Source) {
  const route = { truck, ...(driver && { driver }) };
  const stretches: { slot: Slot; from: number; to: number }[] = [];
  let from = -Infinity;
  function add(slot: Slot, to: number) {
    stretches.push({ slot, from, to });
    from = to;
  }
  for (const [trip, { start, departure, end, stops }] of trips.entries()) {
    add({ kind: "new-trip", ...route, before: trip }, (start + (source.kind === "trip" ? end : departure)) / 2);
    if (source.kind === "trip") continue;
    for (const [before, stop] of stops.entries())
      add({ kind: "in-trip", ...route, trip, before }, (stop.start + stop.end) / 2);
    add({ kind: "in-trip", ...route, trip, before: stops.length }, end);
  }
  add({ kind: "new-trip", ...route, before: trips.length }, Infinity);
  return stretches;
}

function DropZones({ row, scale }: { row: TimelineRow; scale: Scale }) {
  const source = usePlanStore((state) => state.dragged);
  const view = usePlanStore((state) => state.dragged && viewOf(state));
  if (!source || !view || isBay(row.id)) return null;
  const trips = reportAt(view.evaluation, placeOf(row.id))?.trips ?? [];
  return stretchesOf(placeOf(row.id), trips, source)
    .filter(({ slot }) => canReceive(view.plan, slot))
    .map(({ slot, from, to }) => (
      <DropZone
        key={Object.values(slot).join()}
        zone={slot}
        style={across(scale, from, to)}
        className={clsx(
          "inset-y-0 grid place-items-center overflow-hidden whitespace-nowrap rounded-sm",
          "data-over:bg-accent/15 data-over:ring-1 data-over:ring-accent data-over:ring-inset",
        )}
      >
        {to === Infinity && <span className="text-2xs text-muted">+ New trip</span>}
      </DropZone>
    ));
}

function selectBlock(row: string, block?: string) {
  if (block || !isBay(row)) select(placeOf(block ?? row));
  if (block && usePlanStore.getState().panel === "shortfall") usePlanStore.setState({ panel: "loads" });
}

const scrub = (time?: number) => usePlanStore.setState({ time });

const remembered = new WeakMap<RouteReport, TimelineRow>();

function rowOf(truck: Truck, route: RouteReport | undefined, labels: Labels): TimelineRow {
  const driver = route?.driver;
  const [from, until] = resolveTruck(truck).shift;
  return {
    id: idOf({ truck: truck.id, driver: driver?.id }),
    shift: driver ? [Math.max(from, driver.shift[0]), Math.min(until, driver.shift[1])] : truck.shift,
    name: labels.truck(truck.id),
    note: driver && labels.driver(driver.id),
    colour: labels.truckColour(truck.id),
    blocks: route ? blocksOf(route, labels) : [],
    mark: <TruckMarks truck={truck.id} />,
  };
}

/** An edit leaves most routes' reports as they are, and so their rows too, which then need not be drawn again. */
function rowsOf(view: Judged): TimelineRow[] {
  const labels = labelsOf(view.problem);
  const routes = routesByTruck(view.evaluation);
  const ofTrucks = view.problem.trucks.flatMap(
    (truck) =>
      routes.get(truck.id)?.map((route) => {
        const row = remembered.get(route) ?? rowOf(truck, route, labels);
        remembered.set(route, row);
        return row;
      }) ?? rowOf(truck, undefined, labels),
  );
  return [...ofTrucks, ...bayRows(view, labels)];
}

export function PlanTimeline({ view, className }: { view: Judged; className?: string }) {
  const selection = usePlanStore((state) => state.selection);
  const { truck, trip, stop } = selection;
  const driver = reportAt(view.evaluation, selection)?.driver?.id;
  const time = usePlanStore((state) => state.time);
  const [isTall, setTall] = useState(false);
  const rows = useMemo(() => rowsOf(view), [view]);
  return (
    <Timeline
      label="Timeline"
      rows={rows}
      clockChange={view.problem.clockChange}
      selectedRow={truck && idOf({ truck, driver })}
      selectedBlock={truck !== undefined && trip !== undefined ? idOf({ truck, driver, trip, stop }) : undefined}
      onSelect={selectBlock}
      time={time}
      onScrub={scrub}
      Work={DraggableWork}
      Overlay={DropZones}
      className={clsx(isTall ? "max-h-[62dvh]" : "max-h-[37dvh]", className)}
      actions={
        <IconButton
          size="sm"
          icon={isTall ? ChevronsDownUp : ChevronsUpDown}
          label={isTall ? "Show fewer trucks" : "Show more trucks"}
          onClick={() => setTall(!isTall)}
        />
      }
    />
  );
}
