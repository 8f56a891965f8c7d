import type { Order } from "../model/fuel";
import type { Stop } from "../model/fuel-plan";
import { type DayRecord, type Fact, type FactOf, type Frozen, subjectOf } from "./fact";
import { stopIds } from "./ids";

export interface RecordedStop extends Stop {
  id: string;
  /** Set if it was added on the road, for product left aboard. */
  diversion?: FactOf<"diverted">;
}

/** A trip with at least one fact that stands. No plan can change it any more. */
export interface RecordedTrip {
  id: string;
  truck: string;
  start: number;
  frozen: Frozen;
  stops: RecordedStop[];
  orders: Map<string, Order>;
  /** Those that stand. */
  facts: Fact[];
}

export const ofKind = <Kind extends Fact["kind"]>(facts: Fact[], kind: Kind) =>
  facts.filter((fact) => fact.kind === kind) as FactOf<Kind>[];

function push<Item>(lists: Map<string, Item[]>, key: string | undefined, item: Item) {
  if (key === undefined) return;
  if (lists.has(key)) lists.get(key)?.push(item);
  else lists.set(key, [item]);
}

/** A day's facts, made ready for asking what is true now. */
export class Ledger {
  readonly byKey = new Map<string, Fact>();
  /** The correcting fact, by the key that it corrects. */
  readonly corrections = new Map<string, Fact>();
  private readonly bySubject = new Map<string, Fact>();
  private readonly byTrip = new Map<string, Fact[]>();
  private readonly byTruck = new Map<string, Fact[]>();
  /** The last closing, unless the day has been reopened since. */
  closing?: Fact;

  constructor(facts: Fact[] = []) {
    for (const fact of facts) this.add(fact);
  }

  add(fact: Fact) {
    this.byKey.set(fact.key, fact);
    if (fact.corrects && !this.corrections.has(fact.corrects)) this.corrections.set(fact.corrects, fact);
    if (fact.kind === "closed" || fact.kind === "reopened") this.closing = fact.kind === "closed" ? fact : undefined;
    if (!this.stands(fact)) return;
    const subject = subjectOf(fact);
    if (subject) this.bySubject.set(subject, fact);
    push(this.byTrip, fact.trip, fact);
    push(this.byTruck, fact.truck, fact);
  }

  stands = (fact: Fact) => fact.kind !== "withdrawn" && !this.corrections.has(fact.key);

  /** The fact that stands on a subject, such as one order at one stop. */
  on<Kind extends Fact["kind"]>(about: Parameters<typeof subjectOf>[0] & { kind: Kind }): FactOf<Kind> | undefined {
    const fact = this.bySubject.get(subjectOf(about) ?? "");
    return fact && this.stands(fact) ? (fact as FactOf<Kind>) : undefined;
  }

  trip(id: string): RecordedTrip | undefined {
    const all = this.byTrip.get(id) ?? [];
    const facts = all.filter(this.stands);
    const frozen = all.findLast((fact) => fact.frozen)?.frozen;
    if (!frozen || facts.length === 0) return undefined;
    const [planned] = frozen.route.trips;
    const ids = stopIds(planned.stops);
    const stops: RecordedStop[] = planned.stops.map((stop, index) => ({ ...stop, id: ids[index] }));
    const orders = new Map(frozen.orders.map((order) => [order.id, order]));
    for (const diversion of ofKind(facts, "diverted")) {
      if (!diversion.call || !diversion.stop) continue;
      stops.push({ ...diversion.call.stop, id: diversion.stop, diversion });
      if (!orders.has(diversion.call.order.id)) orders.set(diversion.call.order.id, diversion.call.order);
    }
    return { id, truck: frozen.route.truck, start: planned.start, frozen, stops, orders, facts };
  }

  /** In the order of loading. */
  trips(truck?: string): RecordedTrip[] {
    const ids =
      truck === undefined ? this.byTrip.keys() : new Set(this.ofTruck(truck).flatMap(({ trip }) => trip ?? []));
    return [...ids].flatMap((id) => this.trip(id) ?? []).sort((a, b) => a.start - b.start);
  }

  ofTruck(truck: string): Fact[] {
    return (this.byTruck.get(truck) ?? []).filter(this.stands);
  }

  /** The breakdown that keeps a truck out of service now. */
  breakdownOf(truck: string): FactOf<"broke-down"> | undefined {
    const last = this.ofTruck(truck).findLast(({ kind }) => kind === "broke-down" || kind === "back-in-service");
    return last?.kind === "broke-down" ? last : undefined;
  }

  breakdowns(): FactOf<"broke-down">[] {
    return [...this.byTruck.keys()].flatMap((truck) => this.breakdownOf(truck) ?? []);
  }
}

const ledgers = new WeakMap<Fact[], Ledger>();

/** Remembered for each list of facts, which is never changed in place. */
export function ledgerOf({ facts }: Pick<DayRecord, "facts">): Ledger {
  const ledger = ledgers.get(facts) ?? new Ledger(facts);
  ledgers.set(facts, ledger);
  return ledger;
}
