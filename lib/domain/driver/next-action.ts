import { sum } from "../evaluate/context";
import { groupBy } from "../model/collections";
import { toMetric, toShown } from "../model/units";
import { slackOf } from "../progress/accounts";
import type { DriverReport } from "./report";
import type { WorkDay, WorkStop, WorkTrip } from "./work";

// What the phone works out by itself, so that it needs no signal.

export type Action =
  | { kind: "acknowledge" | "rest" }
  | { kind: "load" | "wait"; trip: WorkTrip }
  | { kind: "drive" | "arrive" | "deliver"; trip: WorkTrip; stop: WorkStop };

export const isOpen = ({ state }: WorkStop) => state === "waiting" || state === "arrived";

function lay(day: WorkDay, report: DriverReport): void {
  if (report.kind === "acknowledged") {
    if (report.version === day.version) day.news = undefined;
    return;
  }
  const trip = day.trips.find(({ id }) => id === report.trip);
  if (!trip || report.kind === "delayed") return;
  if (report.kind === "broke-down") {
    for (const each of day.trips) each.isOutOfService ||= each.truck === trip.truck;
    return;
  }
  if (report.kind === "loaded") {
    if (trip.state === "planned") trip.state = "loaded";
    trip.loadedAt = Date.parse(report.at);
    trip.billOfLading = report.billOfLading;
    for (const held of trip.load)
      held.lifted = report.compartments.find((each) => each.compartment === held.compartment)?.litres;
    return;
  }
  const stop = report.kind === "left" ? undefined : trip.stops.find(({ id }) => id === report.stop);
  if (stop?.state === "waiting") stop.state = "arrived";
  if (stop && report.kind === "delivered") {
    for (const order of stop.orders) {
      const line = report.orders.find((each) => each.order === order.order);
      if (line) Object.assign(order, { delivered: line.litres, reason: line.reason });
    }
    if (stop.orders.every(({ delivered }) => delivered !== undefined)) stop.state = "done";
    stop.doneAt = Date.parse(report.at);
  }
  if (trip.state !== "broke-down") trip.state = trip.stops.some(isOpen) ? "on-the-road" : "done";
}

/** The day as it will be once these reports have arrived. */
export function withReports(day: WorkDay, reports: DriverReport[]): WorkDay {
  const result = structuredClone(day);
  for (const report of reports) if (report.day === day.day) lay(result, report);
  return result;
}

/** `chosen` is a stop of the current trip that the driver takes out of turn. */
export function nextAction({ news, trips, isClosed }: WorkDay, chosen?: string): Action {
  if (isClosed) return { kind: "rest" };
  if (news) return { kind: "acknowledge" };
  const trip = trips.find(({ stops }) => stops.some(isOpen));
  if (!trip) {
    const last = trips.at(-1);
    return last?.isOutOfService ? { kind: "wait", trip: last } : { kind: "rest" };
  }
  if (trip.isOutOfService) return { kind: "wait", trip };
  if (trip.state === "planned") return { kind: "load", trip };
  const open = trip.stops.filter(isOpen);
  const stop = open.find(({ id }) => id === chosen) ?? open.find(({ state }) => state === "arrived") ?? open[0];
  return { kind: trip.state === "loaded" ? "drive" : stop.state === "arrived" ? "deliver" : "arrive", trip, stop };
}

export const isOnShift = ({ shift }: Pick<WorkDay, "shift">, now: number) =>
  shift !== undefined && shift.from <= now && now < shift.until;

/** A night shift keeps its day past midnight. */
export function dayInHand(days: WorkDay[], today: string, now: number): WorkDay | undefined {
  return days.find((day) => isOnShift(day, now)) ?? days.find(({ day }) => day >= today) ?? days.at(-1);
}

/** A product of which a stop is to get more than is aboard. The server would refuse that, perhaps hours later. */
export function overdrawn({ load, stops }: WorkTrip, { id, orders }: WorkStop) {
  const others = stops.flatMap((stop) => (stop.id === id ? [] : stop.orders));
  for (const [product, own] of groupBy(orders, (order) => order.product)) {
    const loaded = sum(load, (held) => (held.product === product ? (held.lifted ?? held.litres) + held.kept : 0));
    const aboard = loaded - sum(others, (order) => (order.product === product ? (order.delivered ?? 0) : 0));
    if (sum(own, ({ litres }) => litres) > aboard + slackOf({ lifted: loaded, keptIn: 0 }))
      return { productName: own[0].productName, aboard: Math.max(0, aboard) };
  }
}

export interface Misfit {
  productName: string;
  litres: number;
  room: number;
  basis: "dip" | "forecast" | "size";
}

/** The products of which more is to go in than their tanks take: by the dips if there are any, or else as forecast. */
export function misfits({ orders, tanks }: WorkStop, dips: Record<string, number | undefined> = {}): Misfit[] {
  return [...groupBy(orders, ({ product }) => product)].flatMap(([product, own]) => {
    const into = tanks.filter((tank) => tank.product === product);
    const rooms = into.map(({ id, safeLitres, room }) =>
      dips[id] === undefined ? (room ?? safeLitres) : Math.max(0, safeLitres - dips[id]),
    );
    const [litres, exactRoom] = [sum(own, (order) => order.litres), sum(rooms, Number)];
    // A plan's litres are whole and gallons are not, yet 2,000 gal fit into room for 2,000 gal.
    if (into.length === 0 || Math.round(litres) <= Math.round(exactRoom)) return [];
    const room = toMetric("litres", Math.floor(toShown("litres", exactRoom) + 1e-6));
    const basis = into.some(({ id }) => dips[id] !== undefined)
      ? "dip"
      : into.some((tank) => tank.room !== undefined)
        ? "forecast"
        : "size";
    return { productName: own[0].productName, litres, room, basis };
  });
}
