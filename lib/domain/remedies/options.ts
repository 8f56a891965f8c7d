import type { CarrierInput } from "../carriers/carrier";
import { withCarrierPrices } from "../carriers/prices";
import type { Judged } from "../edit/draft";
import { contextOf, mayDrive, mayVisit, sum, volumeFor } from "../evaluate/context";
import { tankLitres } from "../model/capacity";
import { groupBy } from "../model/collections";
import { resolveTruck } from "../model/defaults";
import { type Driver, type Extra, type ExtraOf, HIRED, type Truck } from "../model/fuel";
import type { Period } from "../model/site";
import { LOADING_FIELDS, truckKind } from "../model/truck-kind";
import { nameOf } from "../model/words";
import { terminalsOf } from "../supply/rack";

export type Carrier = CarrierInput & { id: string };

/** Of each kind of hire, only the likeliest are tried. */
const HIRES_TRIED = 2;
/** A rack may have given this share more than the plan shows. */
const RACK_MARGIN = 0.02;
/** A driver is not called in for less. */
const LEAST_SHIFT_MINUTES = 60;

const lengthOf = ([from, until]: Period) => until - from;
const longest = (drivers: Driver[]): Driver | undefined =>
  drivers.toSorted((a, b) => lengthOf(b.shift) - lengthOf(a.shift))[0];

function newcomer(kind: "truck" | "driver", taken: Map<string, unknown>) {
  let number = 1;
  while (taken.has(`${HIRED}${kind}-${number}`)) number++;
  return { id: `${HIRED}${kind}-${number}`, name: `Hired ${kind} ${number}` };
}

/** The extras that might help a short day. Each is more than may be needed, and none is known to help yet. */
export class Options {
  private readonly context;
  private readonly routes;
  private readonly short;
  /** The trucks whose day may still change. */
  private readonly open: Truck[];

  constructor(private readonly day: Judged) {
    const { problem, plan, evaluation } = day;
    const locked = new Set(plan.routes.flatMap(({ truck, locked }) => (locked ? truck : [])));
    this.context = contextOf(problem);
    this.routes = groupBy(evaluation.routes, ({ truck }) => truck.id);
    this.short = evaluation.orders.filter(({ short, status }) => short > 0 && status !== "outsourced");
    this.open = problem.trucks.filter(({ id, maxTrips }) => maxTrips !== 0 && !locked.has(id));
  }

  private spareTrips(truck: Truck): number {
    return resolveTruck(truck).maxTrips - sum(this.routes.get(truck.id) ?? [], ({ trips }) => trips.length);
  }

  /** How much of the shortfall a truck could bring on so many trips, by access, grade and size alone. */
  private reach(truck: Truck, trips: number, driver?: Driver): number {
    const open = sum(this.short, ({ order, short }) =>
      mayVisit(truck, this.context.site(order.station), driver) && volumeFor(truck, order.product) > 0 ? short : 0,
    );
    return Math.min(open, trips * tankLitres(truck));
  }

  private hiredLike(model: Driver, truck: Truck, shift = model.shift): Extra {
    const driver = { ...model, ...newcomer("driver", this.context.drivers), shift, trucks: [truck.id] };
    return { kind: "driver", driver, like: nameOf(model) };
  }

  /** One more trip for every truck that has none to spare. */
  trips(): Extra[] {
    return this.open
      .filter((truck) => this.spareTrips(truck) <= 0)
      .map((truck) => {
        const from = resolveTruck(truck).maxTrips;
        return { kind: "trips", truck: truck.id, from, to: from + 1 };
      });
  }

  /** A longer day for every truck and driver, at one end of it. */
  time(edge: "start" | "end", most: number): Extra[] {
    const of = (of: ExtraOf<"time">["of"], { id, shift }: Truck | Driver): Extra[] => {
      const minutes = edge === "start" ? Math.min(most, shift?.[0] ?? 0) : most;
      return shift && minutes > 0 ? [{ kind: "time", of, id, edge, minutes }] : [];
    };
    const limits = this.open
      .filter(({ maxMinutes }) => maxMinutes !== undefined)
      .map(({ id }): Extra => ({ kind: "time", of: "truck", id, edge: "limit", minutes: most }));
    const drivers = this.day.problem.drivers ?? [];
    return [
      ...this.open.flatMap((each) => of("truck", each)),
      ...drivers.flatMap((each) => of("driver", each)),
      ...limits,
    ];
  }

  /** Whether an early start could reach an order that a late end could not. */
  hasDeadlines(): boolean {
    return this.short.some(({ order }) => order.window?.latest !== undefined || this.context.site(order.station).open);
  }

  /** Enough more at each terminal whose allocation could not cover what is short. */
  allocations(): Extra[] {
    const used = terminalsOf(this.day.problem);
    return this.day.evaluation.lifted.flatMap(({ terminal, product, litres: lifted, allocation = Infinity }) => {
      const missing = sum(this.short, ({ order, short }) => (order.product === product ? short : 0));
      const binds = missing > 0 && allocation - lifted < missing && used.has(terminal);
      const litres = Math.ceil(missing + RACK_MARGIN * lifted) + 1;
      return binds ? { kind: "allocation" as const, terminal, product, litres } : [];
    });
  }

  /** A truck like one of the fleet's, with a driver where trucks do not come with one. */
  trucks(): Extra[][] {
    const { trucks, drivers } = this.day.problem;
    const kinds = groupBy(trucks, (truck) => truckKind(truck, [...LOADING_FIELDS, "tags"]));
    const crews = [...kinds.values()].map((alike) => {
      const model = alike.reduce((best, truck) => ((truck.maxTrips ?? 1) > (best.maxTrips ?? 1) ? truck : best));
      const driver = longest(drivers?.filter((each) => mayDrive(each, model)) ?? []);
      return { model, driver, reach: this.reach(model, resolveTruck(model).maxTrips, driver) };
    });
    return crews
      .filter(({ reach, driver }) => reach > 0 && (driver || !drivers))
      .sort((a, b) => b.reach - a.reach || tankLitres(a.model) - tankLitres(b.model))
      .slice(0, HIRES_TRIED)
      .map(({ model, driver }) => {
        const truck = { ...model, ...newcomer("truck", this.context.trucks) };
        return [{ kind: "truck", truck, like: nameOf(model) }, ...(driver ? [this.hiredLike(driver, truck)] : [])];
      });
  }

  /** A driver for a truck that stays at home, or to take one over when its last driver is back. */
  drivers(): Extra[][] {
    const { drivers = [] } = this.day.problem;
    const reliefs = this.open.flatMap((truck) => {
      const own = longest(drivers.filter((driver) => mayDrive(driver, truck)));
      const model = own ?? longest(drivers.filter(({ terminal }) => terminal === truck.terminal));
      const reach = this.reach(truck, this.spareTrips(truck), model);
      if (!model || reach <= 0) return [];
      const [opens, closes] = resolveTruck(truck).shift;
      const back = this.routes.get(truck.id)?.map(({ end }) => Math.floor(end));
      const from = Math.max(opens, this.day.plan.notBefore ?? 0, ...(back ?? [model.shift[0]]));
      const shift: Period = [from, Math.min(closes, from + lengthOf(model.shift))];
      return lengthOf(shift) >= LEAST_SHIFT_MINUTES ? { reach, shift, extra: this.hiredLike(model, truck, shift) } : [];
    });
    return reliefs
      .sort((a, b) => lengthOf(b.shift) - lengthOf(a.shift) || b.reach - a.reach)
      .slice(0, HIRES_TRIED)
      .map(({ extra }) => [extra]);
  }

  /** Each carrier's prices for the orders that have none. One that is in use has priced all that it can already. */
  carriers(cards: Carrier[]): Extra[][] {
    const { problem } = this.day;
    const quoted = cards.map((card) => {
      const { orders } = withCarrierPrices(problem, [{ ...card, inService: true }], [...terminalsOf(problem)]);
      const quotes = orders.flatMap(({ id, litres, outsourcePrice: price }, index) =>
        price !== undefined && problem.orders[index].outsourcePrice === undefined ? { order: id, litres, price } : [],
      );
      return { kind: "carrier" as const, carrier: { id: card.id, name: card.name }, quotes };
    });
    const reach = ({ quotes }: ExtraOf<"carrier">) => sum(quotes, ({ litres }) => litres);
    return quoted
      .filter(({ quotes }) => quotes.length > 0)
      .sort((a, b) => reach(b) - reach(a))
      .slice(0, HIRES_TRIED)
      .map((extra) => [extra]);
  }
}
