import { EMPTY_PLAN, type Judged, judged } from "../edit/draft";
import { type Context, contextOf } from "../evaluate/context";
import { groupBy } from "../model/collections";
import { nameOf } from "../model/words";
import { type BoardTrip, boardOf } from "../progress/board";
import { carrierReports } from "../progress/carrier-jobs";
import type { DayStanding } from "../progress/day-standing";
import { deliveryId, stopIds } from "../progress/ids";
import { ledgerOf } from "../progress/ledger";
import { tripIdsIn } from "../progress/running";
import { withRecord } from "../progress/with-record";
import { addTo, type Details, NONE, type Sums } from "./report";
import { type CostedTrip, costedTrips, type FleetCosts, pricingOf, shareIn } from "./trip-costs";

// A day as one line for each delivery. Planned sums come from the latest version alone, and actual ones from the record.

/** A carrier stands in the place of a truck. */
type Whose = Record<"order" | "station" | "product" | "truck" | "driver" | "terminal", string>;
export type ReportLine = Whose & Sums & { day: string; id: string; details: Details };
export type Dry = { station: string; product: string };

/** The truck of an order that had a price of its own, and so names no carrier. */
export const UNNAMED_CARRIER = "carrier";

type Call = { stop: string; station: string; litres: number };

/**
 * Each delivery's share of its trip. Stops share by their distance from the terminal, which is what each would cost
 * alone, so a small drop costs more for each litre. A stop's deliveries share by litres.
 */
function sharesOf<Each extends Call>(calls: Each[], terminal: string, context: Context) {
  const stops = [...groupBy(calls, ({ stop }) => stop).values()];
  const kmTo = ([{ station }]: Each[]) => context.leg(terminal, station)?.km ?? 0;
  return stops.flatMap((atStop) =>
    atStop.map((call) => ({
      call,
      ofWork: shareIn(stops, atStop, kmTo) * shareIn(atStop, call, ({ litres }) => litres),
      ofRoom: shareIn(calls, call, ({ litres }) => litres),
    })),
  );
}

class Lines {
  readonly byId = new Map<string, ReportLine>();

  constructor(private readonly standing: DayStanding) {}

  add(
    about: Partial<Whose> & Pick<Whose, "order" | "station" | "product"> & { trip?: string; stop?: string },
    sums: Sums,
    details: Details = {},
  ) {
    const { day } = this.standing;
    const { order, station, product, truck = NONE, driver = NONE, terminal = NONE } = about;
    const id = deliveryId(day, about);
    const line = this.byId.get(id) ?? { day, id, order, station, product, truck, driver, terminal, details: {} };
    this.byId.set(
      id,
      Object.assign(addTo(line, sums) as ReportLine, { truck, details: { ...line.details, ...details } }),
    );
  }

  addPlanned(view: Judged, scale: number) {
    const [ids, context] = [tripIdsIn(view.plan, this.standing.record), contextOf(view.problem)];
    for (const { route, trip, report, cost } of costedTrips(view, scale)) {
      const { terminal, capacity } = report;
      const stops = stopIds(report.stops);
      const calls = report.stops.flatMap(({ station, start, deliveries }, index) =>
        deliveries.map((delivery) => ({ ...delivery, station, start, stop: stops[index] })),
      );
      for (const { call, ofWork, ofRoom } of sharesOf(calls, terminal, context)) {
        const { litres, lateMinutes } = call;
        const sums = {
          ...{ plannedLitres: litres, plannedCarried: litres, plannedDrops: 1, plannedCapacity: capacity * ofRoom },
          ...{ plannedCost: cost * ofWork, plannedMinutes: (report.end - report.start) * ofWork },
          ...{ plannedTimed: 1, plannedLate: Number(lateMinutes > 0), plannedLateMinutes: lateMinutes },
        };
        const about = { ...call, trip: ids.get(trip), truck: route.truck, driver: route.driver, terminal };
        this.add(about, sums, { plannedAt: Math.round(call.start) });
      }
    }
    for (const { order, status, ordered, cost } of view.evaluation.orders) {
      const about = { ...order, order: order.id, truck: order.carrier?.id ?? UNNAMED_CARRIER };
      if (status === "outsourced") this.add(about, { plannedLitres: ordered, plannedDrops: 1, plannedCost: cost });
    }
  }

  /** `driven` is missing for a trip that made no stop, whose cost nobody knows. */
  addReported(trip: BoardTrip, context: Context, driven?: CostedTrip) {
    const ledger = ledgerOf(this.standing.record);
    const { facts = [], frozen } = ledger.trip(trip.id) ?? {};
    const terminal = frozen?.route.trips[0].terminal ?? frozen?.truck.terminal ?? NONE;
    const made = trip.stops.filter(({ state }) => state !== "called-off");
    const hasLeftAt = facts.some(({ kind, at }) => (kind === "left" || kind === "loaded") && at !== undefined);
    const isTimed = trip.state === "done" && hasLeftAt && made.at(-1)?.isTimed;
    const minutes = isTimed ? Math.max(0, trip.expectedBack - trip.expected) : 0;
    const overrun = isTimed && driven ? minutes - (driven.report.end - driven.report.start) : 0;
    const cost = driven ? driven.cost + overrun * driven.costPerMinute : 0;
    const billOfLading = ledger.on({ kind: "loaded", trip: trip.id })?.billOfLading;
    const callsAt = (stops: BoardTrip["stops"]) =>
      stops.flatMap(({ id: stop, station, isTimed, deliveries }) =>
        deliveries.map((each) => ({ ...each, stop, station, isTimed, litres: each.planned })),
      );
    const whose = { trip: trip.id, truck: trip.truck, driver: trip.driver, terminal };

    const live = callsAt(made).filter(({ due, delivered }) => due > 0 || delivered !== undefined);
    for (const { call, ofWork, ofRoom } of sharesOf(live, terminal, context)) {
      const { delivered: litres, stop, order, at, ticket, reason } = call;
      if (litres === undefined) continue;
      const lateMinutes = call.isTimed ? call.lateMinutes : 0;
      const sums = {
        ...{ actualLitres: litres, actualCarried: litres, actualDrops: Number(litres > 0) },
        ...{ actualCapacity: (driven?.report.capacity ?? 0) * ofRoom, actualCost: cost * ofWork },
        ...{ actualMinutes: minutes * ofWork, actualUntimed: Number(!isTimed) },
        ...{ actualTimed: Number(call.isTimed), actualLate: Number(lateMinutes > 0), actualLateMinutes: lateMinutes },
      };
      const reported = ledger.on({ kind: "delivered", trip: trip.id, stop, order })?.assumed ? "assumed" : "measured";
      const time = at ?? ledger.on({ kind: "arrived", trip: trip.id, stop })?.at;
      this.add({ ...call, ...whose }, sums, { at: time, ticket, reason, billOfLading, reported });
    }
    // What came back is put down to the stops that did not take it.
    for (const { product, returned } of trip.accounts.filter(({ returned }) => returned > 0)) {
      const own = callsAt(trip.stops).filter((call) => call.product === product);
      const untaken = ({ planned, due, delivered = 0 }: (typeof own)[number]) => Math.max(0, planned - due - delivered);
      for (const call of own)
        this.add({ ...call, ...whose }, { actualReturned: returned * shareIn(own, call, untaken) });
    }
  }

  addCarriers() {
    for (const { job, order, litres, at, ticket, reason, assumed } of carrierReports(this.standing.record)) {
      const { carrier, outsourcePrice, window } = job.order;
      const lateMinutes = at === undefined ? 0 : Math.max(0, Math.round(at - (window?.latest ?? Infinity)));
      const sums = {
        ...{ actualLitres: litres, actualDrops: Number(litres > 0), actualCost: litres > 0 ? outsourcePrice : 0 },
        ...{
          actualTimed: Number(at !== undefined),
          actualLate: Number(lateMinutes > 0),
          actualLateMinutes: lateMinutes,
        },
      };
      const details = { at, ticket, reason, reported: assumed ? "assumed" : "measured" } as const;
      this.add({ ...job.order, order, truck: carrier?.id ?? UNNAMED_CARRIER }, sums, details);
    }
  }

  /** What is published or on the road, and has no report yet. */
  addOpen(view: Judged) {
    const { record } = this.standing;
    const { orders, trucks } = contextOf(view.problem);
    const [ids, homeOf] = [tripIdsIn(view.plan, record), (truck: string) => trucks.get(truck)?.terminal];
    const terminals = new Map([...ids].map(([{ terminal }, id]) => [id, terminal]));
    for (const { id: trip, truck, driver, stops } of boardOf(view, record))
      for (const { id: stop, station, deliveries } of stops)
        for (const { order, product } of deliveries.filter(({ due }) => due > 0))
          this.add(
            { trip, stop, order, station, product, truck, driver, terminal: terminals.get(trip) ?? homeOf(truck) },
            { actualOpen: 1 },
          );
    for (const order of view.plan.outsourced.flatMap((id) => orders.get(id) ?? []))
      if (!ledgerOf(record).on({ kind: "carrier-delivered", order: order.id }))
        this.add({ ...order, order: order.id, truck: order.carrier?.id ?? UNNAMED_CARRIER }, { actualOpen: 1 });
  }

  /** A run-out goes with the day's first delivery to that tank, or else has a line of its own. */
  addRunOuts(dry: Dry[]) {
    const byPlace = groupBy(
      dry.length > 0 ? this.byId.values() : [],
      ({ station, product }) => `${station} ${product}`,
    );
    const timeOf = ({ details }: ReportLine) => details.at ?? details.plannedAt ?? 1e9;
    for (const { station, product } of dry) {
      const [first] = (byPlace.get(`${station} ${product}`) ?? []).sort((a, b) => timeOf(a) - timeOf(b));
      if (first) first.actualRunOuts = 1;
      else this.add({ station, product, order: "", trip: product, stop: station }, { actualRunOuts: 1 });
    }
  }
}

export function linesOfDay(standing: DayStanding, fleet: FleetCosts, dry: Dry[]) {
  const { version, told, record } = standing;
  const { planned, priced, scale } = pricingOf(version, fleet);
  const lines = new Lines(standing);
  if (planned) lines.addPlanned(planned, scale);

  const { problem, plan } = withRecord({ problem: told.problem, plan: EMPTY_PLAN }, record);
  const driven = judged(priced(problem), plan);
  const costed = new Map(costedTrips(driven, scale).map((each) => [each.trip.id, each]));
  for (const trip of boardOf(driven, record)) lines.addReported(trip, contextOf(problem), costed.get(trip.id));
  lines.addCarriers();
  if (!ledgerOf(record).closing) {
    const overlaid = withRecord(told, record);
    lines.addOpen(judged(overlaid.problem, overlaid.plan));
  }
  lines.addRunOuts(dry);

  const frozen = record.facts.flatMap(({ frozen, job }) =>
    frozen ? [...frozen.sites, frozen.truck, frozen.driver] : [job?.site, job?.order.carrier],
  );
  const carriers = told.problem.orders.map(({ carrier }) => carrier);
  const named = [
    ...frozen,
    ...carriers,
    ...problem.sites,
    ...problem.products,
    ...problem.trucks,
    ...(problem.drivers ?? []),
  ];
  const names = Object.fromEntries(named.flatMap((thing) => (thing ? [[thing.id, nameOf(thing)]] : [])));
  return { lines: [...lines.byId.values()], names };
}
