import { z } from "zod";
import { addDays, clockAt, instantAtClock } from "../model/calendar";
import { MINUTES_IN_DAY } from "../model/clock";
import { figureSchema } from "../model/company";
import type { Priority, TimeWindow } from "../model/fuel";
import { MAX_ORDERS_AT_ONCE, orderInputSchema } from "../model/order-book";
import { isConverted, toMetric, toShown } from "../model/units";
import { type Forecast, forecastsOf, roomIn } from "./forecast";
import { type Stocks, type Storage, safeLitres } from "./tank";

/** Suggestions are round figures: of 50 litres, or of 10 gallons. */
const orderStep = () => (isConverted("litres") ? 10 : 50);
const WINDOW_STEP_MINUTES = 5;
/** A tank that is not running low is worth a stop only when this share of it is empty. */
const WORTHWHILE_SHARE = 0.25;
const NOON = 12 * 60;

export const URGENCY: Record<Priority, string> = { critical: "Must go", high: "Should go", normal: "Could go" };

export const acceptedSchema = z
  .array(
    orderInputSchema.safeExtend({
      alreadyOrdered: figureSchema.describe(
        "The litres that the station had on order for this product and day, as seen",
      ),
    }),
  )
  .max(MAX_ORDERS_AT_ONCE);
export type Accepted = z.infer<typeof acceptedSchema>;

export type Suggestion = {
  storage: Storage;
  priority: Priority;
  litres: number;
  /** When the first of its tanks is down to its reserve. Infinity when its sales are not known. */
  reserveAt: number;
  /** For this or another quantity. Nothing when that much does not fit on the day. */
  windowFor(litres: number): TimeWindow | undefined;
};

/** The instants that matter on the day being ordered for. */
export type OrderDay = ReturnType<typeof orderDayOf>;

export function orderDayOf({ day, now, timeZone }: Omit<Stocks, "storages">) {
  const instant = (offset: number, minute: number) => instantAtClock(addDays(day, offset), minute, timeZone).getTime();
  return {
    start: Math.max(now, instant(0, 0)),
    end: instant(1, 0),
    /** By noon the next day's trucks can have come. A tank that cannot wait for them must go today. */
    mustGoBefore: instant(1, NOON),
    shouldGoBefore: instant(2, NOON),
    minuteOf: (at: number) => clockAt(day, timeZone, new Date(at)),
  };
}

export function priorityOf(reserveAt: number, day: OrderDay): Priority {
  if (reserveAt < day.mustGoBefore) return "critical";
  return reserveAt < day.shouldGoBefore ? "high" : "normal";
}

/** The orders that the tanks call for on a day, most urgent first. */
export function suggestOrders(stocks: Stocks): Suggestion[] {
  const day = orderDayOf(stocks);
  if (day.start >= day.end) return [];
  return stocks.storages
    .flatMap((storage) => suggestionFor(storage, day) ?? [])
    .sort((a, b) => a.reserveAt - b.reserveAt || 0);
}

function suggestionFor(storage: Storage, day: OrderDay): Suggestion | undefined {
  const forecasts = forecastsOf(storage.tanks, storage.deliveries);
  if (!forecasts) return undefined;
  const reserveAt = Math.min(...forecasts.map((forecast) => forecast.fallsTo(forecast.tank.reserve, day.start)));
  const priority = priorityOf(reserveAt, day);
  const roomAt = (at: number) => freeRoom(storage, forecasts, at);
  const worthwhile = storage.tanks.reduce((sum, tank) => sum + safeLitres(tank), 0) * WORTHWHILE_SHARE;

  let room = roomAt(day.start);
  // A station that has an order gets a second only when that one is far too small.
  if (storage.orderedLitres > 0 && (priority !== "critical" || room < worthwhile)) return undefined;
  if (room < worthwhile) {
    if (priority === "normal") return undefined;
    // It is nearly full, and sells fast: let it make room for half of the time that there is.
    room = roomAt((day.start + Math.min(reserveAt, day.end)) / 2);
  }
  // The small allowance keeps 4,299.9999 from becoming 4,250.
  const litres = toMetric("litres", Math.floor(toShown("litres", room) / orderStep() + 1e-6) * orderStep());
  if (litres === 0) return undefined;

  function windowFor(quantity: number): TimeWindow | undefined {
    let opens = day.start;
    while (opens < day.end && roomAt(opens) + 1e-3 < quantity) opens += WINDOW_STEP_MINUTES * 60_000;
    if (opens >= day.end) return undefined;
    const earliest = day.minuteOf(Math.ceil(opens / 60_000) * 60_000);
    const closes = Number.isFinite(reserveAt) && reserveAt < day.shouldGoBefore ? day.minuteOf(reserveAt) : Infinity;
    return withinUsual(earliest, closes, storage.usualWindow);
  }
  return { storage, priority, litres, reserveAt, windowFor };
}

/** An order's own window replaces its station's usual one, so it keeps inside that, unless that is over. */
function withinUsual(opens: number, closes: number, usual: TimeWindow = {}): TimeWindow {
  const { earliest: from = 0, latest: until = Infinity, soft } = opens < (usual.latest ?? Infinity) ? usual : {};
  const earliest = Math.max(opens, from);
  if (Math.min(closes, until) > 2 * MINUTES_IN_DAY) return { earliest };
  // Closing at the reserve is soft, because a tank that is below it needs its truck all the more.
  return closes < until
    ? { earliest, latest: Math.max(earliest, closes), soft: true }
    : { earliest, latest: until, soft };
}

/** The room at an instant that later deliveries do not need. */
function freeRoom({ deliveries }: Storage, forecasts: Forecast[], at: number): number {
  const room = roomIn(forecasts, at);
  const soldBy = (later: number) => forecasts.reduce((sum, forecast) => sum + forecast.sold(at, later), 0);
  let [free, coming] = [room, 0];
  for (const later of deliveries.filter((delivery) => delivery.at > at).sort((a, b) => a.at - b.at)) {
    coming += later.litres;
    free = Math.min(free, room + soldBy(later.at) - coming);
  }
  return Math.max(0, free);
}
