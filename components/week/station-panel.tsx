import { ArrowLeftRight, Ban, Pin, Undo2 } from "lucide-react";
import { Button, Menu, MenuItem, Notice, productColour, Swatch } from "@/components/ui";
import { formatDay, formatLitres, formatTime } from "@/lib/client/format";
import { contextOf } from "@/lib/domain/evaluate/context";
import type { TankReport } from "@/lib/domain/evaluate/week/tank";
import { MINUTES_IN_DAY } from "@/lib/domain/model/clock";
import { nameOf } from "@/lib/domain/model/words";
import { forbidDay, freeDay, isMovable, moveDelivery, pinDay } from "./edits";
import { Panel, type PanelProps } from "./panel";
import type { Board, Row } from "./rows";

function TankOnDay(props: { board: Board; report: TankReport; day: number; onEnlarge(tank: string): void }) {
  const { board, report, day } = props;
  const { tank, deliveries, lowest, dryAt } = report;
  const { reserve, safeFill } = board.facts[tank.id];
  const { trucks } = contextOf(board.evaluation.days[day].problem);
  const figures = [
    ["Sells", tank.sales[day]],
    ["Lowest", lowest[day]],
    ["Reserve", reserve],
    ["With margin", tank.reserve ?? 0],
    ["Safe fill", safeFill],
    ["Less margin", tank.safeFill],
  ] as const;
  return (
    <div className="flex flex-col gap-1 border-t pt-2 text-xs">
      <p className="flex items-center gap-1.5 font-medium text-sm">
        <Swatch square colour={productColour(board.productIndex(tank.product))} />
        <span className="min-w-0 flex-1 truncate">{board.explainer.tankName(report)}</span>
        <Button size="sm" variant="ghost" className="-mr-2" onClick={() => props.onEnlarge(tank.id)}>
          A larger tank?
        </Button>
      </p>
      {deliveries
        .filter((each) => each.day === day)
        .map(({ at, litres, truck }) => (
          <p key={at}>
            <span className="font-medium">{formatLitres(litres)}</span> at {formatTime(at - day * MINUTES_IN_DAY)} by{" "}
            {nameOf(trucks.get(truck) ?? { id: truck })}
          </p>
        ))}
      {dryAt !== undefined && (
        <p className={board.isPlanned ? "text-bad" : undefined}>
          {board.explainer.dryText(report)} {board.isPlanned && board.explainer.remedyFor(report)}
        </p>
      )}
      <dl className="grid grid-cols-[5fr_6fr] gap-x-4 text-2xs">
        {figures.map(([name, litres]) => (
          <div key={name} className="flex justify-between">
            <dt className="text-muted">{name}</dt>
            <dd>{formatLitres(litres)}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

type StationProps = PanelProps & { row: Row; day: number; mayEdit: boolean; onEnlarge(tank: string): void };

export function StationPanel({ board, row, day, mayEdit, onSelect, onEnlarge }: StationProps) {
  const { explainer, dates } = board;
  const cell = row.cells[day];
  const isOpen = mayEdit && cell.ordered === 0 && row.tanks.length > 0;
  const why =
    cell.ordered > 0
      ? `It has ordered ${formatLitres(cell.ordered)} for this day, which comes before any top-up.`
      : {
          pinned: "It is pinned to this day.",
          forbidden: "Deliveries are forbidden on this day.",
          free: explainer.whyOn(row.tanks, day),
        }[cell.wish ?? "free"];
  return (
    <Panel
      title={row.name}
      description={`${formatDay(dates[day])} · ${cell.litres > 0 ? formatLitres(cell.litres) : "no delivery"}`}
      onClose={() => onSelect({})}
    >
      {why && <p data-why>{why}</p>}
      {cell.short > 0 && (
        <Notice tone="bad">
          {cell.ordered > 0 ? `${formatLitres(cell.short)} do not come` : "The pin cannot be kept"}: there is no room in
          a tank, or no truck is free.
        </Notice>
      )}
      {isOpen && (
        <div className="flex flex-wrap gap-2">
          {cell.wish ? (
            <Button size="sm" icon={Undo2} onClick={() => freeDay(board, row, cell)}>
              {cell.wish === "pinned" ? "Unpin" : "Allow"}
            </Button>
          ) : (
            <>
              <Button size="sm" icon={Pin} onClick={() => pinDay(board, row, cell)}>
                Pin
              </Button>
              <Button size="sm" icon={Ban} onClick={() => forbidDay(board, row, cell)}>
                Forbid
              </Button>
            </>
          )}
          {isMovable(cell) && (
            <Menu
              trigger={
                <Button size="sm" icon={ArrowLeftRight}>
                  Move to
                </Button>
              }
            >
              {dates.map((date, to) => (
                <MenuItem
                  key={date}
                  disabled={to === day}
                  onSelect={() => {
                    onSelect({ station: row.id, day: to });
                    void moveDelivery(board, row, cell, to);
                  }}
                >
                  {formatDay(date)}
                </MenuItem>
              ))}
            </Menu>
          )}
        </div>
      )}
      {row.tanks.map((report) => (
        <TankOnDay key={report.tank.id} {...{ board, report, day, onEnlarge }} />
      ))}
    </Panel>
  );
}
