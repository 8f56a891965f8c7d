import { ArrowLeftRight, Ban, Pin, Undo2, X } from "lucide-react";
import type { ReactNode } from "react";
import { Button, Card, IconButton, Menu, MenuItem, Notice, productColour, Swatch } from "@/components/ui";
import { formatCount, formatDay, formatLitres, formatTime } from "@/lib/client/format";
import { sum } from "@/lib/domain/evaluate/context";
import { MINUTES_IN_DAY } from "@/lib/domain/model/clock";
import { nameOf } from "@/lib/domain/model/words";
import { forbidDay, freeDay, isMovable, moveDelivery, pinDay } from "./edits";
import type { Board, Row, Selection } from "./rows";

const MOST_LISTED = 50;

type Props = { board: Board; onSelect(selection: Selection): void };

function Panel(props: { title: string; description?: string; onClose?(): void; children: ReactNode }) {
  const close = props.onClose && <IconButton icon={X} label="Close" size="sm" onClick={props.onClose} />;
  return (
    <Card flush title={props.title} description={props.description} actions={close}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it. */}
      <div tabIndex={0} className="flex min-h-0 flex-col gap-3 overflow-y-auto p-3 *:shrink-0">
        {props.children}
      </div>
    </Card>
  );
}

const nameIn = (items: { id: string; name?: string }[] | undefined, id = "") =>
  nameOf(items?.find((item) => item.id === id) ?? { id });

/** Tanks that run dry, soonest first; then orders left short; then readings that cannot be trusted. */
export function AttentionPanel({ board, isPlanned, onSelect }: Props & { isPlanned: boolean }) {
  const { explainer, rows, facts, dates } = board;
  const tanks = rows.flatMap((row) => row.tanks.map((report) => ({ row, report, dryAt: report.dryAt ?? Infinity })));
  const dry = tanks.filter(({ dryAt }) => dryAt < Infinity).sort((a, b) => a.dryAt - b.dryAt);
  const items = [
    ...dry.slice(0, MOST_LISTED).map(({ row, report, dryAt }) => ({
      row,
      day: Math.min(dates.length - 1, Math.floor(dryAt / MINUTES_IN_DAY)),
      text: `${explainer.tankName(report)} runs dry on ${explainer.when(dryAt)}. ${isPlanned ? explainer.remedyFor(report) : ""}`,
    })),
    ...(isPlanned ? rows : []).flatMap((row) =>
      row.cells
        .filter(({ short }) => short > 0)
        .map(({ day, short, ordered }) => ({
          row,
          day,
          text:
            ordered > 0
              ? `${explainer.dayName(day)}'s order is ${formatLitres(short)} short.`
              : `The pin on ${explainer.dayName(day)} cannot be kept.`,
        })),
    ),
    ...tanks.flatMap(({ row, report }) => {
      const { staleDays, lostLitres } = facts[report.tank.id];
      const doubts = [
        staleDays && `was last read ${staleDays} days ago`,
        lostLitres && `has lost ${formatLitres(lostLitres)} that sales do not explain`,
      ].filter(Boolean);
      return doubts.length > 0 ? { row, day: 0, text: `${explainer.tankName(report)} ${doubts.join(", and ")}.` } : [];
    }),
  ];
  return (
    <Panel title={isPlanned ? "Needs attention" : "With no deliveries"}>
      {isPlanned && dry.length === 0 && <Notice tone="good">No tank runs dry this week.</Notice>}
      <ul aria-label="Findings" className="-m-1.5 empty:hidden">
        {items.slice(0, 2 * MOST_LISTED).map(({ row, day, text }) => (
          <li key={`${row.id} ${text}`}>
            <button
              type="button"
              className="w-full rounded p-1.5 text-left hover:bg-sunken"
              onClick={() => onSelect({ station: row.id, day })}
            >
              <span className="block font-medium">{row.name}</span>
              <span className="text-muted text-xs">{text}</span>
            </button>
          </li>
        ))}
      </ul>
      {(dry.length > MOST_LISTED || items.length > 2 * MOST_LISTED) && (
        <p className="text-muted text-xs">Only the first are listed.</p>
      )}
      {isPlanned && (
        <p className="text-muted text-xs">Choose a delivery to see why it is on its day, or drag it to another.</p>
      )}
    </Panel>
  );
}

export function DayPanel({ board, day, onSelect }: Props & { day: number }) {
  const { problem, plan } = board.evaluation.days[day];
  const sites = new Map(problem.sites.map((site) => [site.id, nameOf(site)]));
  const description = `${formatCount(plan.summary.trucks, "truck")}, ${formatCount(plan.summary.trips, "trip")}`;
  return (
    <Panel title={formatDay(board.dates[day])} description={description} onClose={() => onSelect({})}>
      {plan.routes.map(({ truck, driver, trips }) => (
        <div key={`${truck} ${driver}`}>
          <p className="font-medium">
            {[nameIn(problem.trucks, truck), driver && nameIn(problem.drivers, driver)].filter(Boolean).join(" · ")}
          </p>
          {trips.map(({ start, stops }) => (
            <p key={start} className="text-muted text-xs">
              {formatTime(start)} · {formatLitres(sum(stops, ({ drops }) => sum(drops, ({ litres }) => litres)))} ·{" "}
              {stops.map(({ station }) => sites.get(station)).join(", ")}
            </p>
          ))}
        </div>
      ))}
    </Panel>
  );
}

type StationProps = Props & { row: Row; day: number; mayEdit: boolean; onEnlarge(tank: string): void };

export function StationPanel({ board, row, day, mayEdit, onSelect, onEnlarge }: StationProps) {
  const { explainer, dates } = board;
  const cell = row.cells[day];
  const { problem } = board.evaluation.days[day];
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
              {cell.wish === "pinned" ? "Unpin" : "Allow this day"}
            </Button>
          ) : (
            <>
              <Button size="sm" icon={Pin} onClick={() => pinDay(board, row, cell)}>
                Pin
              </Button>
              <Button size="sm" icon={Ban} onClick={() => forbidDay(board, row, cell)}>
                Forbid this day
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
      {row.tanks.map((report) => {
        const { tank, deliveries, lowest, dryAt } = report;
        const { reserve, safeFill } = board.facts[tank.id];
        return (
          <div key={tank.id} className="border-t pt-2 text-xs">
            <p className="flex items-center gap-1.5 font-medium text-sm">
              <Swatch square colour={productColour(board.productIndex(tank.product))} />
              <span className="min-w-0 flex-1 truncate">{explainer.tankName(report)}</span>
              <Button size="sm" variant="ghost" onClick={() => onEnlarge(tank.id)}>
                A larger tank?
              </Button>
            </p>
            {deliveries
              .filter((each) => each.day === day)
              .map(({ at, litres, truck, before }) => (
                <p key={at}>
                  {formatLitres(litres)} at {formatTime(at - day * MINUTES_IN_DAY)} by {nameIn(problem.trucks, truck)},
                  onto {formatLitres(before)}
                </p>
              ))}
            <p className="text-muted">
              Sells {formatLitres(tank.sales[day])}, lowest {formatLitres(lowest[day])}. Reserve {formatLitres(reserve)}{" "}
              and safe fill {formatLitres(safeFill)}, with margins of {formatLitres((tank.reserve ?? 0) - reserve)} and{" "}
              {formatLitres(safeFill - tank.safeFill)}.
            </p>
            {dryAt !== undefined && (
              <p className="text-bad">
                Runs dry on {explainer.when(dryAt)}. {explainer.remedyFor(report)}
              </p>
            )}
          </div>
        );
      })}
    </Panel>
  );
}
