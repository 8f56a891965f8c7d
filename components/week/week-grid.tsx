import clsx from "clsx";
import { useState } from "react";
import { LongList } from "@/components/plan/long-list";
import { Card, SearchInput } from "@/components/ui";
import { formatDay, formatLitres } from "@/lib/client/format";
import { sum } from "@/lib/domain/evaluate/context";
import type { Board, Selection } from "./rows";
import { COLUMNS, heightOf, StationRow } from "./station-row";

type Props = { board: Board; selection: Selection; mayEdit: boolean; onSelect(selection: Selection): void };

function DayHeading({ board, day, selection, onSelect }: Omit<Props, "mayEdit"> & { day: number }) {
  const [used, working] = [board.evaluation.days[day].plan.summary.trucks, board.explainer.trucksOn(day).length];
  const isSelected = selection.station === undefined && selection.day === day;
  return (
    <button
      type="button"
      aria-pressed={isSelected}
      onClick={() => onSelect({ day })}
      className={clsx(
        "min-w-0 flex-1 border-l px-2 py-1.5 text-left *:block *:truncate hover:bg-sunken",
        isSelected && "bg-sunken",
      )}
    >
      <span className="font-semibold">{formatDay(board.dates[day])}</span>
      <span className="my-1 h-1 rounded-full bg-line">
        <span className="block h-full bg-accent" style={{ width: `${(100 * used) / Math.max(1, working)}%` }} />
      </span>
      <span className="text-2xs text-muted">{working === 0 ? "Nothing drives" : `${used} of ${working} trucks`}</span>
      <span className="text-2xs text-muted">{formatLitres(sum(board.rows, ({ cells }) => cells[day].litres))}</span>
    </button>
  );
}

/** The trucks' work by day, over a row for each station. */
export function WeekGrid(props: Props) {
  const { board, selection } = props;
  const [sought, seek] = useState("");
  const rows = board.rows.filter(({ name }) => name.toLowerCase().includes(sought.trim().toLowerCase()));
  return (
    <Card flush className="max-lg:h-[70dvh]">
      <div className="flex min-h-0 flex-1 overflow-x-auto">
        <div className="flex min-w-184 flex-1 flex-col [&>div]:[scrollbar-gutter:stable]">
          <div className={clsx(COLUMNS, "shrink-0 overflow-hidden border-b")}>
            <div className="self-end p-2">
              <SearchInput label="Station" value={sought} onChange={seek} className="w-full" />
            </div>
            <div className="flex">
              {board.dates.map((date, day) => (
                <DayHeading key={date} {...props} day={day} />
              ))}
            </div>
          </div>
          <LongList
            label="Stations"
            items={rows}
            keyOf={({ id }) => id}
            heightOf={heightOf}
            reveal={rows.findIndex(({ id }) => id === selection.station)}
          >
            {(row) => <StationRow {...props} row={row} />}
          </LongList>
        </div>
      </div>
    </Card>
  );
}
