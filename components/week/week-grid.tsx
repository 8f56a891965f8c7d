import clsx from "clsx";
import { type KeyboardEvent, useState } from "react";
import { LongList } from "@/components/plan/long-list";
import { Card, Checkbox, SearchInput } from "@/components/ui";
import { formatDay, formatLitres } from "@/lib/client/format";
import { useWeek } from "@/lib/client/week/session";
import { sum } from "@/lib/domain/evaluate/context";
import { findingsOf } from "./attention-panel";
import { type Board, type Selection, sketched } from "./rows";
import { COLUMNS, heightOf, StationRow } from "./station-row";

type Props = { board: Board; selection: Selection; mayEdit: boolean; onSelect(selection: Selection): void };

const ARROWS: Record<string, [rows: number, days: number] | undefined> = {
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
};

function DayHeading({ board, day, selection, onSelect }: Omit<Props, "mayEdit"> & { day: number }) {
  const [used, working] = [board.evaluation.days[day].plan.summary.trucks, board.working[day]];
  const isSelected = selection.station === undefined && selection.day === day;
  const [weekday, ...date] = formatDay(board.dates[day]).split(" ");
  return (
    <button
      type="button"
      aria-pressed={isSelected}
      onClick={() => onSelect({ day })}
      className={clsx(
        "min-w-0 flex-1 border-l px-1 py-1.5 text-left *:block *:truncate hover:bg-sunken sm:px-2",
        isSelected && "ring-2 ring-accent ring-inset",
        working === 0 && "bg-sunken",
      )}
    >
      <span className="font-semibold">
        {weekday} <span className="font-normal text-muted max-sm:block max-sm:text-2xs">{date.join(" ")}</span>
      </span>
      <span className="my-1 h-1 rounded-full bg-line">
        <span className="block h-full bg-accent" style={{ width: `${(100 * used) / Math.max(1, working)}%` }} />
      </span>
      <span className="text-2xs text-muted">
        {working === 0 ? "Closed" : `${used} of ${working}`}
        {working > 0 && <span className="max-sm:sr-only"> trucks</span>}
      </span>
      <span className="text-2xs text-muted max-sm:sr-only">
        {formatLitres(sum(board.rows, ({ cells }) => cells[day].litres))}
      </span>
    </button>
  );
}

/** The trucks' work by day, over a row for each station. */
export function WeekGrid(props: Props) {
  const { board, selection, onSelect } = props;
  const [[sought, seek], [onlyFindings, setOnlyFindings]] = [useState(""), useState(false)];
  const edit = useWeek(({ run }) => run?.edit);
  const rows = board.rows.filter(
    (row) =>
      row.name.toLowerCase().includes(sought.trim().toLowerCase()) &&
      (!onlyFindings || row.id === selection.station || findingsOf(board, row).length > 0),
  );

  function step(event: KeyboardEvent, station: string, day: number) {
    const [down, right] = ARROWS[event.key] ?? [];
    if (down === undefined || right === undefined) return;
    event.preventDefault();
    const cell = rows[rows.findIndex(({ id }) => id === station) + down]?.cells[day + right];
    if (!cell) return;
    onSelect({ station: cell.station, day: cell.day });
    document.getElementById(`${cell.station} ${cell.day}`)?.focus();
  }

  return (
    <Card flush className="max-lg:h-[80dvh]">
      <div className="flex min-h-0 flex-1 flex-col [&>div]:[scrollbar-gutter:stable]">
        <div className={clsx(COLUMNS, "shrink-0 overflow-hidden border-b")}>
          <div className="flex gap-x-3 gap-y-1 self-center p-2 max-sm:items-center max-sm:border-b sm:flex-col">
            <SearchInput label="Station" value={sought} onChange={seek} className="w-full" />
            <Checkbox
              label="Needs attention"
              className="shrink-0 text-muted text-xs leading-5"
              checked={onlyFindings}
              onChange={setOnlyFindings}
            />
          </div>
          <div className="flex">
            {board.dates.map((date, day) => (
              <DayHeading key={date} {...props} day={day} />
            ))}
          </div>
        </div>
        {rows.length === 0 && <p className="p-6 text-center text-muted">No station matches.</p>}
        <LongList
          label="Stations"
          items={rows}
          keyOf={({ id }) => id}
          heightOf={heightOf}
          reveal={rows.findIndex(({ id }) => id === selection.station)}
        >
          {(row) => (
            <StationRow {...props} row={edit?.station === row.id ? sketched(row, edit.changes) : row} onKey={step} />
          )}
        </LongList>
      </div>
    </Card>
  );
}
