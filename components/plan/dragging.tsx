import {
  type CollisionDetection,
  DndContext,
  type DragOverEvent,
  DragOverlay,
  type Modifier,
  MouseSensor,
  TouchSensor,
  useDraggable,
  useDroppable,
  useSensor,
  useSensors,
} from "@dnd-kit/core";
import clsx from "clsx";
import { type CSSProperties, type ReactNode, useId, useState } from "react";
import type { Judged } from "@/lib/domain/edit/draft";
import { isSamePlace, move, type Outcome, type Source, type Target } from "@/lib/domain/edit/move";
import { bestPlaceOn } from "@/lib/domain/edit/places";
import type { Truck } from "@/lib/domain/model/fuel";
import { applyMove, asOfNow } from "./edits";
import { sourceText, targetText } from "./move-words";
import { usePlanStore, viewOf } from "./store";
import { Verdict } from "./verdict";

/** A place in the plan, or a truck as a whole, which means its best place. */
type Zone = Target | { kind: "truck"; truck: Truck };

interface Trial {
  target: Target;
  outcome: Outcome;
}

/** Spread the result on whatever is to be dragged. The keyboard's way is through the menus. */
export function useDragSource(source: Source, enabled: boolean) {
  const { setNodeRef, listeners, isDragging } = useDraggable({ id: useId(), data: source, disabled: !enabled });
  return { ref: setNodeRef, ...listeners, "data-dragging": isDragging || undefined };
}

/** Somewhere to drop. Render it only during a drag. It has `data-over` while the pointer is on it. */
export function DropZone(props: { zone: Zone; className?: string; style?: CSSProperties; children?: ReactNode }) {
  const { zone } = props;
  const { setNodeRef, isOver } = useDroppable({ id: useId(), data: zone });
  const name = zone.kind === "truck" ? `truck ${zone.truck.id}` : Object.values(zone).join(" ");
  return (
    <span
      ref={setNodeRef}
      data-zone={name}
      data-over={isOver || undefined}
      style={props.style}
      className={clsx("group/zone absolute z-5", props.className)}
    >
      {props.children}
    </span>
  );
}

/** Goes by what is really under the pointer. Rectangles alone would count rows that are scrolled out of sight. */
const zoneUnderPointer: CollisionDetection = ({ pointerCoordinates: pointer, droppableContainers }) => {
  const element = pointer && document.elementFromPoint(pointer.x, pointer.y)?.closest("[data-zone]");
  return droppableContainers.filter(({ node }) => element && node.current === element).map(({ id }) => ({ id }));
};

const CARD = { width: 288, height: 104, gap: 14 };

/** Keeps the card above the pointer, and on the screen, whatever the size of the thing that was picked up. */
const besidePointer: Modifier = ({ activatorEvent, transform }) => {
  const start =
    activatorEvent instanceof MouseEvent ? activatorEvent : (activatorEvent as TouchEvent | null)?.touches[0];
  if (!start) return transform;
  const x = Math.min(start.clientX + transform.x + CARD.gap, window.innerWidth - CARD.width - CARD.gap);
  const y = Math.max(start.clientY + transform.y - CARD.gap, CARD.height);
  return { ...transform, x, y };
};

function tryZone(view: Judged, source: Source, zone: Zone): Trial | undefined {
  if (zone.kind === "truck") {
    const place = bestPlaceOn(view, source, zone.truck);
    return place && { target: place.slot, outcome: place };
  }
  return isSamePlace(view.plan, source, zone) ? undefined : { target: zone, outcome: move(view, source, zone) };
}

function DragCard({ trial }: { trial?: Trial }) {
  const view = usePlanStore(viewOf);
  const source = usePlanStore((state) => state.dragged);
  if (!view || !source) return null;
  return (
    <div
      role="status"
      aria-label="This move"
      style={{ width: CARD.width }}
      className="-translate-y-full rounded-lg border bg-raised px-3 py-2 shadow-float"
    >
      <p className="truncate font-semibold">{sourceText(view, source)}</p>
      <p className={clsx("truncate text-xs", !trial && "text-muted")}>
        {trial ? targetText(view, trial.target) : "Drop it on a truck or the timeline"}
      </p>
      {trial && <Verdict outcome={trial.outcome} />}
    </div>
  );
}

const MOUSE = { activationConstraint: { distance: 4 } };
const TOUCH = { activationConstraint: { delay: 250, tolerance: 6 } };
const AUTO_SCROLL = { threshold: { x: 0.02, y: 0.06 }, layoutShiftCompensation: false };
/** The card says what happens in words. The library would read out ids. */
const silent = () => undefined;
const ACCESSIBILITY = {
  announcements: { onDragStart: silent, onDragOver: silent, onDragEnd: silent, onDragCancel: silent },
};

export function Dragging({ children }: { children: ReactNode }) {
  const sensors = useSensors(useSensor(MouseSensor, MOUSE), useSensor(TouchSensor, TOUCH));
  const [trial, setTrial] = useState<Trial>();

  function trialOver({ over }: DragOverEvent) {
    const state = usePlanStore.getState();
    const view = viewOf(state);
    return view && state.dragged && over ? tryZone(asOfNow(view), state.dragged, over.data.current as Zone) : undefined;
  }
  function finish(dropped?: Trial) {
    const state = usePlanStore.getState();
    const view = viewOf(state);
    setTrial(undefined);
    usePlanStore.setState({ dragged: undefined });
    if (view && state.dragged && dropped) applyMove(view, state.dragged, dropped.target, dropped.outcome);
  }

  return (
    <DndContext
      id="plan"
      sensors={sensors}
      collisionDetection={zoneUnderPointer}
      autoScroll={AUTO_SCROLL}
      accessibility={ACCESSIBILITY}
      onDragStart={({ active }) => usePlanStore.setState({ dragged: active.data.current as Source })}
      onDragOver={(event) => setTrial(trialOver(event))}
      onDragEnd={() => finish(trial)}
      onDragCancel={() => finish()}
    >
      {children}
      <DragOverlay
        dropAnimation={null}
        modifiers={[besidePointer]}
        style={{ pointerEvents: "none", top: 0, left: 0, width: CARD.width, height: 1 }}
      >
        <DragCard trial={trial} />
      </DragOverlay>
    </DndContext>
  );
}
