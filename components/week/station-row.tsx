import {
  DndContext,
  MouseSensor,
  pointerWithin,
  TouchSensor,
  useDraggable,
  useDroppable,
  useSensor,
  useSensors,
} from "@dnd-kit/core";
import clsx from "clsx";
import { Ban, ClipboardList, Pin } from "lucide-react";
import { type KeyboardEvent, useId } from "react";
import { formatDay, formatLitres, formatVolume } from "@/lib/client/format";
import { isMovable, moveDelivery } from "./edits";
import { Level } from "./level";
import type { Board, Cell, Row, Selection } from "./rows";

/** On a phone, a station's name is above its days. */
export const COLUMNS = "grid grid-cols-1 sm:grid-cols-[9.5rem_minmax(0,1fr)]";
const [CHIPS_HEIGHT, LANE_HEIGHT] = [20, 14];

export const heightOf = ({ tanks }: Row) => CHIPS_HEIGHT + LANE_HEIGHT * tanks.length + 4;

type CellProps = Pick<Props, "mayEdit" | "onKey"> & {
  label: string;
  cell: Cell;
  isClosed: boolean;
  isSelected: boolean;
  onSelect(): void;
};

function DayCell(props: CellProps) {
  const { station, day, litres, wish, ordered, short } = props.cell;
  const mayDrag = props.mayEdit && isMovable(props.cell);
  const drag = useDraggable({ id: day, disabled: !mayDrag });
  const drop = useDroppable({ id: day });
  const Icon = ordered > 0 ? ClipboardList : wish && { pinned: Pin, forbidden: Ban }[wish];
  const notes = [litres > 0 ? formatLitres(litres) : "nothing", ordered > 0 && "ordered", wish, short > 0 && "short"];
  return (
    <button
      ref={drop.setNodeRef}
      id={`${station} ${day}`}
      type="button"
      aria-label={`${props.label}: ${notes.filter(Boolean).join(", ")}`}
      aria-pressed={props.isSelected}
      onClick={props.onSelect}
      {...drag.listeners}
      onKeyDown={(event) => props.onKey(event, station, day)}
      className={clsx(
        "relative flex min-w-0 flex-1 items-start justify-center border-line/60 border-l pt-0.5 -outline-offset-2",
        props.isSelected && "ring-2 ring-accent ring-inset",
        drop.isOver ? "bg-accent/15" : wish === "forbidden" || props.isClosed ? "bg-muted/10" : "hover:bg-muted/5",
      )}
    >
      {(litres > 0 || Icon) && (
        <span
          ref={drag.setNodeRef}
          style={{ translate: `${drag.transform?.x ?? 0}px` }}
          className={clsx(
            "flex h-4 items-center gap-1 rounded px-0.5 font-medium text-2xs sm:px-1.5",
            short > 0
              ? "bg-bad-soft text-bad"
              : isMovable(props.cell)
                ? "bg-accent-soft text-accent"
                : "bg-sunken text-muted",
            mayDrag && "cursor-grab",
            drag.isDragging && "z-10 shadow-float",
          )}
        >
          {Icon && <Icon aria-hidden className={clsx("size-3 shrink-0", litres > 0 && "max-sm:hidden")} />}
          {(litres > 0 || short > 0) && formatVolume(litres)}
        </span>
      )}
    </button>
  );
}

type Props = {
  board: Board;
  row: Row;
  selection: Selection;
  mayEdit: boolean;
  onSelect(selection: Selection): void;
  onKey(event: KeyboardEvent, station: string, day: number): void;
};

export function StationRow({ board, row, selection, mayEdit, onSelect, onKey }: Props) {
  const sensors = useSensors(
    useSensor(MouseSensor, { activationConstraint: { distance: 5 } }),
    useSensor(TouchSensor, { activationConstraint: { delay: 250, tolerance: 8 } }),
  );
  return (
    <div aria-busy={row.isSketch} className={clsx(COLUMNS, "border-b", row.isSketch && "bg-accent/5")}>
      <div className="min-w-0 px-3">
        <p className="truncate font-medium leading-5" title={row.name}>
          {row.name}
        </p>
        {row.tanks.map((report) => {
          const isDry = board.isPlanned && report.dryAt !== undefined;
          return (
            <p
              key={report.tank.id}
              className={clsx("truncate text-2xs leading-3.5 max-sm:sr-only", isDry ? "text-bad" : "text-muted")}
            >
              {board.explainer.tankName(report)}
              {isDry && " runs dry"}
            </p>
          );
        })}
      </div>
      <div className="relative pt-5 pb-0.75">
        {row.tanks.map((report) => (
          <Level key={report.tank.id} board={board} report={report} className="h-3.5 pt-px" />
        ))}
        <div className="absolute inset-0 flex">
          <DndContext
            id={useId()}
            sensors={sensors}
            autoScroll={false}
            collisionDetection={pointerWithin}
            onDragEnd={({ active, over }) => {
              if (!over || over.id === active.id) return;
              onSelect({ station: row.id, day: Number(over.id) });
              void moveDelivery(board, row, row.cells[Number(active.id)], Number(over.id));
            }}
          >
            {row.cells.map((cell) => (
              <DayCell
                key={cell.day}
                label={`${row.name}, ${formatDay(board.dates[cell.day])}`}
                cell={cell}
                {...{ mayEdit, onKey }}
                isClosed={board.working[cell.day] === 0}
                isSelected={selection.station === row.id && selection.day === cell.day}
                onSelect={() => onSelect({ station: row.id, day: cell.day })}
              />
            ))}
          </DndContext>
        </div>
      </div>
    </div>
  );
}
