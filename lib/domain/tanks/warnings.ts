import { clockAt, instantAtClock } from "../model/calendar";
import { formatClock, MINUTES_IN_DAY } from "../model/clock";
import type { FuelProblem } from "../model/fuel";
import type { FuelPlan } from "../model/fuel-plan";
import { cellKey } from "../model/order-book";
import { litresText, nameOf } from "../model/words";
import { deliveriesIn, type PlanDelivery } from "./deliveries";
import { arranged, forecastsOf, roomIn } from "./forecast";
import type { Delivery, Stocks, Storage } from "./tank";

export type TankWarning = {
  kind: "no-room" | "runs-dry";
  station: string;
  product: string;
  truck?: string;
  at: number;
  message: string;
  /** For a released top-up that does not fit: the litres that would, from this minute on the clock. */
  cut?: { order: string; litres: number; earliest: number };
};

/** A top-up was ordered from a forecast, so while its truck has not left, one that will not fit is a broken rule. */
export type Overfill = TankWarning & Required<Pick<TankWarning, "cut">>;
export const isOverfill = (warning: TankWarning): warning is Overfill => warning.cut !== undefined;

/** The week plans with a day's sales in whole litres, so its levels differ this little from the day's. */
const ROUNDING_LITRES = 10;

type Telling = {
  start: number;
  end: number;
  minute(at: number): number;
  clock(at: number): string;
  truckName(id?: string): string;
  mayChange(delivery: PlanDelivery): boolean;
};

/** Where a plan for `stocks.day`, saved or not, brings more than fits or comes after a tank has run dry. */
export function tankWarnings(problem: FuelProblem, plan: FuelPlan, stocks: Stocks): TankWarning[] {
  const { day, timeZone, now } = stocks;
  const truckNames = new Map(problem.trucks.map((truck) => [truck.id, nameOf(truck)]));
  const gone = plan.routes.flatMap(({ trips }) => trips.filter(({ left }) => left)).flatMap(({ stops }) => stops);
  const loaded = new Set(gone.flatMap(({ drops }) => drops).map(({ order }) => order));
  const telling: Telling = {
    mayChange: ({ order, at }) => at > now && !loaded.has(order.id),
    minute: (at) => clockAt(day, timeZone, new Date(at)),
    start: instantAtClock(day, 0, timeZone).getTime(),
    end: instantAtClock(day, MINUTES_IN_DAY, timeZone).getTime(),
    clock: (at) => formatClock(clockAt(day, timeZone, new Date(at))),
    truckName: (id = "") => truckNames.get(id) ?? "the carrier",
  };
  const planned = new Map<string, PlanDelivery[]>();
  for (const delivery of deliveriesIn(plan, problem.orders, day, timeZone).sort((a, b) => a.at - b.at)) {
    planned.set(cellKey(delivery.order), [...(planned.get(cellKey(delivery.order)) ?? []), delivery]);
  }
  if (now >= telling.end && ![...planned.values()].flat().some(({ at }) => at > now)) return [];
  return stocks.storages
    .flatMap((storage) => {
      const others = arranged(storage.deliveries).filter((delivery) => delivery.day !== day);
      const own = planned.get(cellKey(storage)) ?? [];
      return [...noRoom(storage, own, others, telling), ...runsDry(storage, own, others, telling)];
    })
    .sort((a, b) => a.at - b.at);
}

function noRoom(storage: Storage, own: PlanDelivery[], others: Delivery[], telling: Telling): TankWarning[] {
  const { station, product, stationName, productName, tanks } = storage;
  const lastRead = Math.max(...tanks.map(({ reading }) => reading?.at ?? Infinity));
  return own.flatMap(({ at, truck, state, isReported }, index) => {
    // Two orders in one stop go into the same tanks, so they are judged as one.
    const isSameStop = (other?: PlanDelivery) => other?.at === at && other.truck === truck;
    if (state !== "planned" || isReported || at <= lastRead || isSameStop(own[index - 1])) return [];
    const litres = Math.round(own.filter(isSameStop).reduce((sum, delivery) => sum + delivery.litres, 0));
    const room = Math.round(roomIn(forecastsOf(tanks, [...others, ...own.slice(0, index)]) ?? [], at));
    const topUp = own.filter(isSameStop).find(({ order }) => storage.topUps?.includes(order.id));
    if (litres <= room + (topUp ? ROUNDING_LITRES : 0)) return [];
    const cut = topUp &&
      telling.mayChange(topUp) && {
        order: topUp.order.id,
        litres: Math.max(0, Math.floor(topUp.litres - (litres - room))),
        earliest: Math.floor(telling.minute(at)),
      };
    const brings = `${telling.truckName(truck)} brings ${litresText(litres)} of ${productName} at ${telling.clock(at)}`;
    return {
      kind: "no-room",
      station,
      product,
      truck,
      at,
      message: `${stationName}: ${brings}, and only ${litresText(room)} will fit.`,
      ...(cut && { cut }),
    };
  });
}

function runsDry(storage: Storage, own: PlanDelivery[], others: Delivery[], telling: Telling): TankWarning[] {
  const { station, product, stationName, productName, tanks } = storage;
  const forecasts = forecastsOf(tanks, [...others, ...own]) ?? [];
  const at = Math.min(...forecasts.map((forecast) => forecast.fallsTo(0, telling.start)));
  const next = own.find((delivery) => delivery.at > at);
  if (next ? next.isReported : at >= telling.end) return [];
  const when = at <= telling.start ? "is dry from the start of the day" : `runs dry at ${telling.clock(at)}`;
  const help = next
    ? `${telling.truckName(next.truck)} comes at ${telling.clock(next.at)}`
    : `no truck comes ${own.length > 0 ? "again" : "that day"}`;
  return [
    {
      kind: "runs-dry",
      station,
      product,
      truck: next?.truck,
      at,
      message: `${stationName}: ${productName} ${when}, and ${help}.`,
    },
  ];
}
