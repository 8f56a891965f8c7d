import clsx from "clsx";
import { useMemo } from "react";
import { Notice } from "@/components/ui";
import { formatCount, formatLitres } from "@/lib/client/format";
import { MINUTES_IN_DAY } from "@/lib/domain/model/clock";
import { Panel, type PanelProps } from "./panel";
import type { Board, Row } from "./rows";

const MOST_LISTED = 60;

/** The lower its `rank`, the sooner it is listed. Only those that are listed are put into words. */
type Finding = { day: number; rank: number; isGrave: boolean; say(): string };

/** Tanks that run dry, soonest first; then orders left short; then readings that cannot be trusted. */
export function findingsOf({ explainer, facts, dates, isPlanned }: Board, { tanks, cells }: Row): Finding[] {
  const end = dates.length * MINUTES_IN_DAY;
  const dry = tanks.flatMap((report): Finding[] => {
    const { dryAt } = report;
    if (dryAt === undefined) return [];
    const say = () => `${explainer.dryText(report)} ${isPlanned ? explainer.remedyFor(report) : ""}`;
    const day = Math.min(dates.length - 1, Math.floor(dryAt / MINUTES_IN_DAY));
    return [{ day, rank: dryAt, isGrave: isPlanned, say }];
  });
  const short = cells.flatMap(({ day, short, ordered }): Finding[] => {
    const say = () =>
      ordered > 0
        ? `${explainer.dayName(day)}'s order is ${formatLitres(short)} short.`
        : `The pin on ${explainer.dayName(day)} cannot be kept.`;
    return short > 0 ? [{ day, rank: end + day, isGrave: true, say }] : [];
  });
  const doubtful = tanks.flatMap((report): Finding[] => {
    const { staleDays, lostLitres } = facts[report.tank.id];
    const doubts = [
      staleDays && `was last read ${formatCount(staleDays, "day")} ago`,
      lostLitres && `has lost ${formatLitres(lostLitres)} that sales do not explain`,
    ].filter(Boolean);
    const say = () => `${explainer.tankName(report)} ${doubts.join(", and ")}.`;
    return doubts.length > 0 ? [{ day: 0, rank: 2 * end, isGrave: false, say }] : [];
  });
  dry.sort((a, b) => a.rank - b.rank);
  return [...(isPlanned ? dry : dry.slice(0, 1)), ...short, ...doubtful];
}

export function AttentionPanel({ board, onSelect }: PanelProps) {
  const { isPlanned, evaluation } = board;
  const stations = useMemo(
    () =>
      board.rows
        .map((row) => ({ row, findings: findingsOf(board, row) }))
        .filter(({ findings }) => findings.length > 0)
        .sort((a, b) => a.findings[0].rank - b.findings[0].rank),
    [board],
  );
  return (
    <Panel title={isPlanned ? "Needs attention" : "If nothing were delivered"}>
      {isPlanned && evaluation.tanks.every(({ dryAt }) => dryAt === undefined) && (
        <Notice tone="good">No tank runs dry this week.</Notice>
      )}
      <ul aria-label="Findings" className="-m-1.5 empty:hidden">
        {stations.slice(0, MOST_LISTED).map(({ row, findings }) => (
          <li key={row.id}>
            <button
              type="button"
              className="w-full rounded p-1.5 text-left *:block hover:bg-sunken"
              onClick={() => onSelect({ station: row.id, day: findings[0].day })}
            >
              <span className={clsx("font-medium", findings[0].isGrave && "text-bad")}>{row.name}</span>
              {[...new Set(findings.map(({ say }) => say()))].map((text) => (
                <span key={text} className="text-muted text-xs">
                  {text}
                </span>
              ))}
            </button>
          </li>
        ))}
      </ul>
      {stations.length > MOST_LISTED && (
        <p className="text-muted text-xs">And {formatCount(stations.length - MOST_LISTED, "more station")}.</p>
      )}
      {isPlanned && (
        <p className="mt-auto border-t pt-3 text-muted text-xs">
          Choose a delivery to see why it is on its day, or drag it to another. Choose a day to see its trucks.
        </p>
      )}
    </Panel>
  );
}
