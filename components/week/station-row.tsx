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
import { useId } from "react";
import { productColour } from "@/components/ui";
import { formatDay, formatLitres, formatNumber } from "@/lib/client/format";
import type { TankReport } from "@/lib/domain/evaluate/week/tank";
import { MINUTES_IN_DAY } from "@/lib/domain/model/clock";
import { levelsOf } from "@/lib/domain/week/levels";
import { isMovable, moveDelivery } from "./edits";
import type { Board, Cell, Row, Selection } from "./rows";

export const COLUMNS = "grid grid-cols-[9rem_minmax(0,1fr)]";
const [CHIPS_HEIGHT, LANE_HEIGHT] = [24, 16];
const STEP_MINUTES = 120;

export const heightOf = ({ tanks }: Row) => CHIPS_HEIGHT + LANE_HEIGHT * tanks.length + 4;

/** A tank's level through the week, from empty to its capacity, with its reserve dashed and its dry hours in red. */
function Level({ board, report: { tank, deliveries } }: { board: Board; report: TankReport }) {
  const { capacity, reserve } = board.facts[tank.id];
  const end = board.dates.length * MINUTES_IN_DAY;
  const points = levelsOf(tank, deliveries, board.dates.length, STEP_MINUTES);
  const y = (litres: number) => Math.round(1000 * (1 - litres / capacity));
  const line = points.map(({ at, litres }) => `${Math.round(at)},${y(litres)}`).join(" ");
  const dry = points
    .slice(1)
    .flatMap(({ at, litres }, before) =>
      litres === 0 && points[before].litres === 0 ? `M${points[before].at},900H${at}` : [],
    );
  const colour = productColour(board.productIndex(tank.product));
  return (
    <svg
      aria-hidden="true"
      viewBox={`0 0 ${end} 1000`}
      preserveAspectRatio="none"
      className="block h-4 w-full pt-px *:[vector-effect:non-scaling-stroke]"
    >
      <polygon points={`0,1000 ${line} ${end},1000`} fill={colour} fillOpacity={0.4} />
      <polyline points={line} fill="none" stroke={colour} />
      <path d={`M0,${y(reserve)}H${end}`} className="stroke-muted" strokeOpacity={0.6} strokeDasharray="2 3" />
      <path d={dry.join("")} className="stroke-bad" strokeWidth={3} />
    </svg>
  );
}

function DayCell(props: { label: string; cell: Cell; isSelected: boolean; mayEdit: boolean; onSelect(): void }) {
  const { day, litres, wish, ordered, short } = props.cell;
  const mayDrag = props.mayEdit && isMovable(props.cell);
  const drag = useDraggable({ id: day, disabled: !mayDrag });
  const drop = useDroppable({ id: day });
  const Icon = ordered > 0 ? ClipboardList : wish && { pinned: Pin, forbidden: Ban }[wish];
  const notes = [litres > 0 ? formatLitres(litres) : "nothing", ordered > 0 && "ordered", wish, short > 0 && "short"];
  return (
    <button
      ref={drop.setNodeRef}
      type="button"
      aria-label={`${props.label}: ${notes.filter(Boolean).join(", ")}`}
      aria-pressed={props.isSelected}
      onClick={props.onSelect}
      {...drag.listeners}
      className={clsx(
        "relative flex min-w-0 flex-1 items-start justify-center border-l pt-1",
        props.isSelected && "ring-2 ring-accent ring-inset",
        drop.isOver ? "bg-accent/15" : wish === "forbidden" ? "bg-muted/10" : "hover:bg-muted/5",
      )}
    >
      {(litres > 0 || Icon) && (
        <span
          ref={drag.setNodeRef}
          style={{ translate: `${drag.transform?.x ?? 0}px` }}
          className={clsx(
            "flex h-4.5 items-center gap-1 rounded px-1.5 font-medium text-2xs",
            short > 0
              ? "bg-bad-soft text-bad"
              : isMovable(props.cell)
                ? "bg-accent-soft text-accent"
                : "bg-sunken text-muted",
            mayDrag && "cursor-grab",
            drag.isDragging && "z-10 shadow-float",
          )}
        >
          {Icon && <Icon aria-hidden className="size-3 shrink-0" />}
          {(litres > 0 || short > 0) && formatNumber(litres)}
        </span>
      )}
    </button>
  );
}

type Props = { board: Board; row: Row; selection: Selection; mayEdit: boolean; onSelect(selection: Selection): void };

export function StationRow({ board, row, selection, mayEdit, onSelect }: Props) {
  const sensors = useSensors(
    useSensor(MouseSensor, { activationConstraint: { distance: 5 } }),
    useSensor(TouchSensor, { activationConstraint: { delay: 250, tolerance: 8 } }),
  );
  return (
    <div className={clsx(COLUMNS, "border-b")} style={{ height: heightOf(row) }}>
      <div className="min-w-0 px-3">
        <p className="truncate font-medium leading-6">{row.name}</p>
        {row.tanks.map((report) => (
          <p
            key={report.tank.id}
            className={clsx("truncate text-2xs", report.dryAt === undefined ? "text-muted" : "text-bad")}
          >
            {board.explainer.tankName(report)}
            {report.dryAt !== undefined && " · dry"}
          </p>
        ))}
      </div>
      <div className="relative pt-6">
        {row.tanks.map((report) => (
          <Level key={report.tank.id} board={board} report={report} />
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
                mayEdit={mayEdit}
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
