import clsx from "clsx";
import { ChevronsDownUp, ChevronsUpDown } from "lucide-react";
import { useMemo, useState } from "react";
import { type BlockProps, type Scale, Timeline, type TimelineRow, WorkBlock } from "@/components/timeline";
import { across } from "@/components/timeline/blocks";
import { IconButton } from "@/components/ui";
import type { Judged } from "@/lib/domain/edit/draft";
import { canMove, canReceive, type Slot, type Source } from "@/lib/domain/edit/move";
import type { RouteReport, TripReport } from "@/lib/domain/evaluate/report";
import { select } from "./actions";
import { DropZone, useDragSource } from "./dragging";
import { labelsOf } from "./labels";
import { useEditable, usePlanStore, viewOf } from "./store";
import { blockId, blocksOf, placeOfBlock } from "./timeline-rows";
import { TruckMarks } from "./truck-marks";

/** Dragging a stop's block moves the stop; dragging the loading moves the whole trip. */
function DraggableWork(props: BlockProps) {
  const truck = props.row.id;
  const { trip, stop } = placeOfBlock(props.block.id);
  const source: Source = stop === undefined ? { kind: "trip", truck, trip } : { kind: "stop", truck, trip, stop };
  const isMovable = usePlanStore(({ shown }) => shown !== undefined && canMove(shown.plan, source));
  const enabled = useEditable() && isMovable;
  const drag = useDragSource(source, enabled);
  return <WorkBlock {...props} {...drag} className={clsx("data-dragging:opacity-40", enabled && "cursor-grab")} />;
}

/** Cuts a truck's row into the stretches that mean each slot. */
function stretchesOf(truck: string, trips: TripReport[], source: Source) {
  const stretches: { slot: Slot; from: number; to: number }[] = [];
  let from = -Infinity;
  function add(slot: Slot, to: number) {
    stretches.push({ slot, from, to });
    from = to;
  }
  for (const [trip, { start, departure, end, stops }] of trips.entries()) {
    add({ kind: "new-trip", truck, before: trip }, (start + (source.kind === "trip" ? end : departure)) / 2);
    if (source.kind === "trip") continue;
    for (const [before, stop] of stops.entries())
      add({ kind: "in-trip", truck, trip, before }, (stop.start + stop.end) / 2);
    add({ kind: "in-trip", truck, trip, before: stops.length }, end);
  }
  add({ kind: "new-trip", truck, before: trips.length }, Infinity);
  return stretches;
}

function DropZones({ row, scale }: { row: TimelineRow; scale: Scale }) {
  const source = usePlanStore((state) => state.dragged);
  const view = usePlanStore((state) => state.dragged && viewOf(state));
  if (!source || !view) return null;
  const trips = view.evaluation.routes.find((route) => route.truck.id === row.id)?.trips ?? [];
  return stretchesOf(row.id, trips, source)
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

function selectBlock(truck: string, block?: string) {
  select({ truck, ...(block && placeOfBlock(block)) });
  if (block && usePlanStore.getState().panel === "shortfall") usePlanStore.setState({ panel: "loads" });
}

const scrub = (time?: number) => usePlanStore.setState({ time });

const remembered = new WeakMap<RouteReport, TimelineRow>();

/** An edit leaves most routes' reports as they are, and so their rows too, which then need not be drawn again. */
function rowsOf(view: Judged): TimelineRow[] {
  const labels = labelsOf(view.problem);
  const routes = new Map(view.evaluation.routes.map((route) => [route.truck.id, route]));
  return view.problem.trucks.map(({ id, shift }) => {
    const route = routes.get(id);
    const row = (route && remembered.get(route)) ?? {
      id,
      shift,
      name: labels.truck(id),
      colour: labels.truckColour(id),
      blocks: route ? blocksOf(route, labels) : [],
      mark: <TruckMarks truck={id} />,
    };
    if (route) remembered.set(route, row);
    return row;
  });
}

export function PlanTimeline({ view, className }: { view: Judged; className?: string }) {
  const { truck, trip, stop } = usePlanStore((state) => state.selection);
  const time = usePlanStore((state) => state.time);
  const [isTall, setTall] = useState(false);
  const rows = useMemo(() => rowsOf(view), [view]);
  return (
    <Timeline
      label="Timeline"
      rows={rows}
      selectedRow={truck}
      selectedBlock={truck !== undefined && trip !== undefined ? blockId(truck, trip, stop) : undefined}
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
