import { z } from "zod";
import type { Judged } from "../edit/draft";
import { contextOf, sum } from "../evaluate/context";
import type { TripReport } from "../evaluate/report";
import { groupBy } from "../model/collections";
import type { Order } from "../model/fuel";
import type { Drop, Stop, Trip } from "../model/fuel-plan";
import { accountSchema, accountsOf } from "./accounts";
import type { CarrierJob } from "./carrier-jobs";
import { expectedTimes, freeFrom } from "./expected-times";
import { type DayRecord, SHORT_REASONS } from "./fact";
import { type Duty, stopIds } from "./ids";
import { type Ledger, ledgerOf } from "./ledger";
import { isReported, type RunningTrip, runningOf, tripIdsIn } from "./running";

const deliverySchema = z.object({
  order: z.string(),
  product: z.string(),
  planned: z.number(),
  due: z.number().describe("Still to come: 0 once it is reported or called off"),
  delivered: z.number().optional().describe("As reported"),
  at: z.number().optional().describe("As reported"),
  ticket: z.string().optional(),
  reason: z.enum(SHORT_REASONS).optional(),
  lateMinutes: z.number().describe("After its window, by the stop's expected time"),
});

const stopSchema = z.object({
  id: z.string(),
  station: z.string(),
  state: z.enum(["waiting", "arrived", "done", "called-off"]),
  planned: z.number().describe("The start of unloading"),
  expected: z.number().describe("The same, moved by the latest facts"),
  isTimed: z.boolean().describe("Whether a time was reported at this stop"),
  deliveries: z.array(deliverySchema),
});

export const boardTripSchema = z.object({
  id: z.string(),
  truck: z.string(),
  driver: z.string().optional(),
  number: z.int().describe("Among the truck's trips, from 1"),
  state: z.enum(["planned", "loaded", "on-the-road", "done", "broke-down"]),
  planned: z.number().describe("The start of loading"),
  expected: z.number(),
  expectedBack: z.number(),
  stops: z.array(stopSchema),
  accounts: z.array(accountSchema).describe("Empty until the trip has a fact"),
});

export type BoardDelivery = z.infer<typeof deliverySchema>;
export type BoardStop = z.infer<typeof stopSchema>;
export type BoardTrip = z.infer<typeof boardTripSchema>;

interface Call {
  id: string;
  stop: Stop;
  /** What is reported or due there. */
  drops: Drop[];
  expected?: number;
}

function stopOf(ledger: Ledger, trip: string, call: Call, orders: Map<string, Order>): BoardStop {
  const { id, stop, drops, expected = stop.start } = call;
  const deliveries = [...groupBy(stop.drops, ({ order }) => order)].map(([order, own]): BoardDelivery => {
    const report = ledger.on({ kind: "delivered", trip, stop: id, order });
    const due = Math.round(sum(drops, (drop) => (drop.order === order && !isReported(drop) ? drop.litres : 0)));
    const { product = "", window } = orders.get(order) ?? {};
    const lateMinutes = report || due > 0 ? Math.max(0, Math.round(expected - (window?.latest ?? Infinity))) : 0;
    const { litres: delivered, at, ticket, reason } = report ?? {};
    return {
      order,
      product,
      planned: Math.round(sum(own, ({ litres }) => litres)),
      due,
      delivered,
      at,
      ticket,
      reason,
      lateMinutes,
    };
  });
  const arrival = ledger.on({ kind: "arrived", trip, stop: id });
  const state = drops.length === 0 ? "called-off" : drops.every(isReported) ? "done" : arrival ? "arrived" : "waiting";
  const isTimed = [arrival, ...deliveries].some((report) => report?.at !== undefined);
  return { id, station: stop.station, state, planned: stop.start, expected, isTimed, deliveries };
}

function stateOf(running: RunningTrip | undefined): BoardTrip["state"] {
  if (!running) return "planned";
  if (running.breakdown) return "broke-down";
  if (running.drops.flat().every(isReported)) return "done";
  return running.facts.every(({ kind }) => kind === "loaded" || kind === "delayed") ? "loaded" : "on-the-road";
}

const callsOf = ({ stops, drops }: RunningTrip): Call[] =>
  stops.map((stop, at) => ({ id: stop.id, stop, drops: drops[at] }));

function plannedCalls({ stops }: Trip): Call[] {
  return stopIds(stops).map((id, at) => ({ id, stop: stops[at], drops: stops[at].drops }));
}

type Entry = { id: string; duty: Duty; start: number; calls: Call[]; report?: TripReport };

/** Every trip of the day, truck by truck, with its facts and expected times. `view` has the record laid over it. */
export function boardOf({ problem, plan, evaluation }: Judged, record: DayRecord): BoardTrip[] {
  const [ledger, context, ids] = [ledgerOf(record), contextOf(problem), tripIdsIn(plan, record)];
  const recorded = new Map(runningOf(record).map((trip) => [trip.id, trip]));
  const planned = plan.routes
    .filter(({ truck }) => context.trucks.has(truck))
    .flatMap((route, index) =>
      route.trips.map((trip, at): Entry => {
        const id = ids.get(trip) ?? "";
        const running = recorded.get(id);
        const calls = running ? callsOf(running) : plannedCalls(trip);
        return { id, duty: route, start: trip.start, calls, report: evaluation.routes[index].trips[at] };
      }),
    );
  const calledOff = runningOf(record)
    .filter((trip) => !trip.inPlan)
    .map((trip): Entry => ({ id: trip.id, duty: trip.frozen.route, start: trip.start, calls: callsOf(trip) }));

  return [...groupBy([...planned, ...calledOff], ({ duty }) => duty.truck)].flatMap(([truck, entries]) => {
    let back = 0;
    const inOrder = entries.sort(
      (a, b) => Number(recorded.has(b.id)) - Number(recorded.has(a.id)) || a.start - b.start,
    );
    return inOrder.map(({ id, duty, start, calls, report }, index): BoardTrip => {
      const running = recorded.get(id);
      const made = calls.filter(({ drops }) => drops.length > 0);
      const notBefore = running ? back : Math.max(back, freeFrom(ledger, truck));
      const times =
        report &&
        expectedTimes(
          report,
          made.map((call) => call.id),
          running?.facts ?? [],
          notBefore,
        );
      for (const [at, call] of made.entries()) call.expected = times?.stops[at];
      // A truck that turns round is back no later than it would have reached its first stop.
      back =
        times?.back ?? running?.facts.findLast(({ kind }) => kind === "returned")?.at ?? calls[0]?.stop.start ?? start;
      const orders = running
        ? new Map([...running.orders].map(([key, order]) => [key, context.orders.get(key) ?? order]))
        : context.orders;
      return {
        ...{ id, truck, driver: duty.driver, number: index + 1, state: stateOf(running) },
        ...{ planned: start, expected: times?.start ?? start, expectedBack: back },
        stops: calls.map((call) => stopOf(ledger, id, call, orders)),
        accounts: running
          ? accountsOf(
              ledger,
              running,
              running.drops.flat().filter((drop) => !isReported(drop)),
            )
          : [],
      };
    });
  });
}

/** What has been reported, apart from what is only planned. */
export function confirmedOf(board: BoardTrip[], jobs: CarrierJob[] = []) {
  const stops = board.flatMap((trip) => trip.stops).filter(({ state }) => state !== "called-off");
  const deliveries = stops.flatMap((stop) => stop.deliveries);
  const timed = stops.filter(({ isTimed }) => isTimed);
  const openJobs = jobs.filter(({ delivered }) => delivered === undefined);
  return {
    litres: Math.round(sum([...deliveries, ...jobs], ({ delivered = 0 }) => delivered)),
    dueLitres: sum(deliveries, ({ due }) => due) + sum(openJobs, ({ planned }) => planned),
    stops: stops.filter(({ state }) => state === "done").length + jobs.length - openJobs.length,
    dueStops: stops.filter(({ state }) => state !== "done").length + openJobs.length,
    timedStops: timed.length,
    lateStops: timed.filter((stop) => stop.deliveries.some(({ lateMinutes }) => lateMinutes > 0)).length,
  };
}
