import { Swatch, truckColour } from "@/components/ui";
import {
  formatCount,
  formatDay,
  formatKm,
  formatLitres,
  formatPercent,
  formatTime,
  formatWindow,
} from "@/lib/client/format";
import { contextOf } from "@/lib/domain/evaluate/context";
import { nameOf } from "@/lib/domain/model/words";
import { Panel, type PanelProps } from "./panel";

/** Each truck's trips on a day, on one scale of time. */
export function DayPanel({ board, day, onSelect }: PanelProps & { day: number }) {
  const { problem, plan, evaluation } = board.evaluation.days[day];
  const { routes, summary } = evaluation;
  const context = contextOf(problem);
  const [first, last] = [Math.min(...routes.map(({ start }) => start)), Math.max(...routes.map(({ end }) => end))];
  const share = (minutes: number) => `${(100 * minutes) / (last - first)}%`;
  const description = [formatCount(summary.trucks, "truck"), formatCount(summary.trips, "trip"), formatKm(summary.km)];
  return (
    <Panel title={formatDay(board.dates[day])} description={description.join(" · ")} onClose={() => onSelect({})}>
      {routes.length === 0 && <p className="text-muted">No truck goes out on this day.</p>}
      {routes.map(({ truck, driver, trips, start, end, fill }, at) => {
        const colour = truckColour(problem.trucks.findIndex(({ id }) => id === truck.id));
        return (
          <div key={`${truck.id} ${driver?.id}`} className="text-xs">
            <p className="flex items-center gap-1.5">
              <Swatch colour={colour} />
              <span className="min-w-0 flex-1 truncate">
                <span className="font-medium text-sm">{nameOf(truck)}</span> {driver && nameOf(driver)}
              </span>
              <span className="text-muted">
                {formatWindow(start, end)} · {formatPercent(fill)}
              </span>
            </p>
            <div aria-hidden className="relative my-1 h-1.5 rounded-full bg-sunken">
              {trips.map((trip) => (
                <span
                  key={trip.start}
                  className="absolute h-full rounded-full border-surface border-r-2"
                  style={{ left: share(trip.start - first), width: share(trip.end - trip.start), background: colour }}
                />
              ))}
            </div>
            {trips.map((trip, position) => (
              <p key={trip.start} className="flex gap-2 text-muted">
                <span>{formatTime(trip.start)}</span>
                <span className="min-w-0 flex-1 text-ink">
                  {plan.routes[at]?.trips[position].stops.map(({ station }) => context.siteName(station)).join(", ")}
                </span>
                <span className="whitespace-nowrap">{formatLitres(trip.litres)}</span>
              </p>
            ))}
          </div>
        );
      })}
    </Panel>
  );
}
