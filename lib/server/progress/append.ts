import { contextOf } from "../../domain/evaluate/context";
import { dayToDate } from "../../domain/model/calendar";
import type { FuelProblem } from "../../domain/model/fuel";
import type { FuelPlan, Route, Trip } from "../../domain/model/fuel-plan";
import { InputError } from "../../domain/model/input-error";
import type { Solved } from "../../domain/model/saved-plan";
import { checkLitres, completed, freeze, type Scene } from "../../domain/progress/admit";
import type { DayRecord, Fact, FactInput, Frozen } from "../../domain/progress/fact";
import { Ledger } from "../../domain/progress/ledger";
import { tripIdsIn } from "../../domain/progress/running";
import type { Prisma, Transaction } from "../db/client";
import { HttpError } from "../http/http-error";
import { addOrders, ordersOfDay, removeOrder } from "../orders/orders";
import { fuelProblemOf } from "../plans/day-problem";
import { hashOf, readProblem, unpack } from "../plans/plan-inputs";
import { closedError } from "./closed-days";
import { wantedOf } from "./record";

export interface Appending {
  day: string;
  by: string;
  record: DayRecord;
  /** The day's plan, in which trips are looked for first. */
  working?: Solved<"fuel">;
  /** For reports that an earlier release stored: when their plan was saved. Their litres are not questioned. */
  storedAt?: Date;
  /** The only trips that may be taken to have left before one that is reported. Any of its truck's, unless given. */
  assumable?: Set<string>;
}

type Found = { problem: FuelProblem; route: Route; trip: Trip };

function tripsIn({ problem, plan }: Solved<"fuel">, record: DayRecord): Map<string, Found> {
  const ids = tripIdsIn(plan, record);
  return new Map(
    plan.routes.flatMap((route) => route.trips.map((trip) => [ids.get(trip) ?? "", { problem, route, trip }])),
  );
}

function rowOf(fact: Fact, sent: string): Prisma.FactCreateManyInput {
  const { seq: _seq, key, kind, day, by, recordedAt, ...content } = fact;
  const { corrects, truck, driver, terminal, station, product } = content;
  const [order, litres] = ["order" in fact ? fact.order : undefined, "litres" in fact ? fact.litres : undefined];
  const columns = { corrects, truck, driver, terminal, station, product, order, litres };
  return {
    key,
    kind,
    day: dayToDate(day),
    by,
    recordedAt,
    sent,
    content: content as Prisma.InputJsonObject,
    ...columns,
  };
}

/** Adds facts to a day one by one, each checked against those before it. The caller holds the day's plan lock. */
class Appender {
  private readonly ledger: Ledger;
  private readonly planned: Map<string, Found>;
  private readonly rows: Prisma.FactCreateManyInput[] = [];
  private readonly facts: Fact[];
  private booked?: Set<string>;
  private wanted: DayRecord["wanted"];

  constructor(
    private readonly tx: Transaction,
    private readonly job: Appending,
  ) {
    this.facts = [...job.record.facts];
    this.wanted = job.record.wanted;
    this.ledger = new Ledger(this.facts);
    this.planned = job.working ? tripsIn(job.working, job.record) : new Map();
  }

  async add(input: FactInput, sent: string): Promise<void> {
    const { day, by, storedAt } = this.job;
    const { closing } = this.ledger;
    if (closing && input.kind !== "reopened" && input.kind !== "closed") throw closedError(day, closing.by);
    const { asPlanned, ...given } = input as FactInput & { asPlanned?: Route };
    const trip = "trip" in input ? input.trip : undefined;
    const frozen = trip && !this.ledger.trip(trip) ? await this.frozen(input.key, trip, asPlanned) : undefined;
    if ("truck" in input && !trip) await this.checkTruck(input.truck);
    if (["diverted", "returned", "kept", "closed"].includes(input.kind))
      this.wanted = await wantedOf(day, this.facts, this.tx);
    const scene: Scene = {
      wanted: this.wanted,
      nextTrip: (truck) => this.openTrips(truck)[0]?.[1].trip,
      productOf: (order) => this.job.working && contextOf(this.job.working.problem).orders.get(order)?.product,
      diversion: input.kind === "diverted" ? await this.diversion(input) : undefined,
      job: input.kind === "carrier-delivered" ? await this.carrierJob(input.order) : undefined,
      outsourced: this.job.working?.plan.outsourced,
      isTrusted: storedAt !== undefined,
    };
    // The database gives the true number. Within this call only their order matters.
    const seq = (this.facts.at(-1)?.seq ?? 0) + 1;
    const recordedAt = (storedAt ?? new Date()).toISOString();
    const madeOrder = (input.kind === "diverted" && !input.order) || undefined;
    const fact = completed({ ...given, seq, day, by, recordedAt, frozen, madeOrder } as Fact, this.ledger, scene);
    this.ledger.add(fact);
    checkLitres(fact, this.ledger, scene);
    this.facts.push(fact);
    this.rows.push(rowOf(fact, sent));
    const wrong = this.ledger.byKey.get(fact.corrects ?? "");
    if (wrong?.call) await this.removeUnneeded(wrong.call.order.id);
  }

  /** An order that was added for a diversion goes with it, unless someone has changed it or another trip has it. */
  private async removeUnneeded(id: string) {
    if (!this.facts.some(({ madeOrder, call }) => madeOrder && call?.order.id === id)) return;
    if (this.ledger.trips().some(({ orders }) => orders.has(id))) return;
    if ((await this.tx.order.count({ where: { id, revision: 1 } })) === 0) return;
    await removeOrder(id, {}, { by: this.job.by, source: "typed" }, this.tx);
  }

  async store(): Promise<number> {
    return (await this.tx.fact.createMany({ data: this.rows })).count;
  }

  private openTrips(truck: string) {
    return [...this.planned]
      .filter(([id, { route }]) => route.truck === truck && !this.ledger.trip(id))
      .sort(([, a], [, b]) => a.trip.start - b.trip.start);
  }

  private async checkTruck(id: string) {
    const isPlanned = this.job.working && contextOf(this.job.working.problem).trucks.has(id);
    if (isPlanned || this.ledger.ofTruck(id).length > 0 || (await this.tx.truck.count({ where: { id } }))) return;
    throw new HttpError(409, `There is no truck "${id}". It may have been removed.`);
  }

  /** A trip that has left means that the truck's trips before it have too. */
  private async frozen(key: string, id: string, asPlanned?: Route): Promise<Frozen> {
    const inPlan = this.planned.get(id);
    const open =
      inPlan && this.openTrips(inPlan.route.truck).filter(([other]) => this.job.assumable?.has(other) ?? true);
    const earlier = inPlan && open?.findLast(([, { trip }]) => trip.start < inPlan.trip.start);
    if (earlier) await this.add({ kind: "left", key: hashOf(key, earlier[0]), trip: earlier[0], assumed: true }, "");
    const found = inPlan ?? (await this.inVersions(id)) ?? (asPlanned && (await this.asGiven(asPlanned)));
    if (!found) throw new HttpError(409, `The plan has no trip "${id}". It may have been changed since. Look again.`);
    const frozen = freeze(found.problem, found.route, found.trip);
    this.booked ??= new Set((await ordersOfDay(this.job.day, this.tx)).map((order) => order.id));
    return { ...frozen, booked: frozen.orders.map((order) => order.id).filter((order) => this.booked?.has(order)) };
  }

  /** A driver may hold the sheet of any version. */
  private async inVersions(id: string): Promise<Found | undefined> {
    const where = { day: dayToDate(this.job.day), kind: "fuel" } as const;
    for (const row of await this.tx.planVersion.findMany({ where, orderBy: { number: "desc" } })) {
      const plan = await unpack<FuelPlan>(row.content);
      if (![...tripIdsIn(plan, this.job.record).values()].includes(id)) continue;
      return tripsIn({ problem: (await readProblem(this.tx, row)) as FuelProblem, plan }, this.job.record).get(id);
    }
  }

  /** A carrier may hold the job sheet of any version. */
  private async carrierJob(id: string): Promise<Fact["job"]> {
    function jobIn(problem: FuelProblem): Fact["job"] {
      const context = contextOf(problem);
      const order = context.orders.get(id);
      if (!order) return undefined;
      const product = context.products.get(order.product) ?? { id: order.product };
      return { order, site: context.site(order.station), product };
    }
    const { working, day } = this.job;
    if (working?.plan.outsourced.includes(id)) return jobIn(working.problem);
    const where = { day: dayToDate(day), kind: "fuel" } as const;
    for (const row of await this.tx.planVersion.findMany({ where, orderBy: { number: "desc" } }))
      if ((await unpack<FuelPlan>(row.content)).outsourced.includes(id))
        return jobIn((await readProblem(this.tx, row)) as FuelProblem);
  }

  private async asGiven(route: Route): Promise<Found> {
    const [trip] = route.trips;
    if (route.trips.length !== 1) throw new InputError("asPlanned must have exactly one trip.");
    const saved = this.job.working?.problem;
    const drops = trip.stops.flatMap((stop) => stop.drops);
    const isKnown =
      saved &&
      contextOf(saved).trucks.has(route.truck) &&
      drops.every(({ order }) => contextOf(saved).orders.has(order));
    return { problem: isKnown ? saved : await fuelProblemOf(this.job.day, this.tx), route, trip };
  }

  private async diversion({ station, product, litres, order: given }: Extract<FactInput, { kind: "diverted" }>) {
    const { day, by } = this.job;
    const id = given ?? (await addOrders([{ day, station, product, litres }], { by, source: "typed" }, this.tx))[0].id;
    const problem = await fuelProblemOf(day, this.tx);
    const order = contextOf(problem).orders.get(id);
    if (order?.station !== station || order.product !== product)
      throw new HttpError(409, "That station has no such order for this product. It may have been cancelled.");
    return { problem, order, site: contextOf(problem).site(station) };
  }
}

/** Adds the facts whose keys are new, all of them or none, and says how many the record has gained. */
export async function appendFacts(tx: Transaction, inputs: FactInput[], job: Appending): Promise<number> {
  if (inputs.length === 0) return 0;
  const where = { key: { in: inputs.map(({ key }) => key) } };
  const rows = await tx.fact.findMany({ where, select: { key: true, sent: true } });
  const known = new Map(rows.map(({ key, sent }) => [key, sent]));
  const appender = new Appender(tx, job);
  for (const input of inputs) {
    const sent = hashOf(job.day, JSON.stringify(input));
    if ((known.get(input.key) ?? sent) !== sent)
      throw new HttpError(
        409,
        `The key "${input.key}" has been used for another fact. Give each fact a key of its own.`,
      );
    if (!known.has(input.key)) await appender.add(input, sent);
    known.set(input.key, sent);
  }
  return appender.store();
}
