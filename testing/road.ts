import { type Judged, judged } from "../lib/domain/edit/draft";
import { contextOf } from "../lib/domain/evaluate/context";
import type { FuelPlan } from "../lib/domain/model/fuel-plan";
import { checkLitres, completed, freeze } from "../lib/domain/progress/admit";
import { boardOf } from "../lib/domain/progress/board";
import { type DayRecord, type Fact, NO_RECORD, type Unkeyed } from "../lib/domain/progress/fact";
import { Ledger } from "../lib/domain/progress/ledger";
import { tripIdsIn } from "../lib/domain/progress/running";
import { searchTerms, withoutTokenStops } from "../lib/domain/progress/search-terms";
import { withRecord } from "../lib/domain/progress/with-record";
import { solve } from "../lib/engine/solve/solve";

/** A running day with no database: a plan, and a record that takes facts by the server's own rules. */
export class Road {
  record: DayRecord;

  constructor(
    private working: Pick<Judged, "problem" | "plan">,
    record: Partial<DayRecord> = {},
  ) {
    this.record = { ...NO_RECORD, ...record };
  }

  get view(): Judged {
    const { problem, plan } = withRecord(this.working, this.record);
    return judged(problem, plan);
  }

  get board() {
    return boardOf(this.view, this.record);
  }

  trip(truck: string, index = 0) {
    return this.board.filter((trip) => trip.truck === truck)[index];
  }

  report(...inputs: Unkeyed[]): this {
    for (const input of inputs) {
      const { problem, plan } = this.view;
      const [ledger, ids] = [new Ledger(this.record.facts), tripIdsIn(plan, this.record)];
      const open = plan.routes.flatMap((route) => route.trips.flatMap((trip) => (trip.left ? [] : { route, trip })));
      const found = open.find(({ trip }) => "trip" in input && ids.get(trip) === input.trip);
      const scene = {
        wanted: this.record.wanted,
        nextTrip: (truck: string) => open.find(({ route }) => route.truck === truck)?.trip,
        productOf: (order: string) => contextOf(problem).orders.get(order)?.product,
      };
      const seq = this.record.facts.length + 1;
      const frozen = found && freeze(problem, found.route, found.trip);
      const fact = completed({ ...input, key: `fact ${seq}`, seq, frozen } as Fact, ledger, scene);
      ledger.add(fact);
      checkLitres(fact, ledger, scene);
      this.record = { ...this.record, facts: [...this.record.facts, fact] };
    }
    return this;
  }

  /** Reports a share of each order at one of a trip's stops. */
  deliver(truck: string, index: number, stop: number, share = 1): this {
    const { id: trip, stops } = this.trip(truck, index);
    for (const { order, planned } of stops[stop].deliveries)
      this.report({ kind: "delivered", trip, stop: stops[stop].id, order, litres: Math.round(planned * share) });
    return this;
  }

  use(plan: FuelPlan): this {
    this.working = { ...this.working, plan };
    return this;
  }

  /** Plans again from a time, taking the trips that were due by then to have left. */
  async replan(time: number, iterations = 200): Promise<Judged> {
    for (const { id, state, planned } of this.board)
      if (state === "planned" && planned < time) this.report({ kind: "left", trip: id });
    const { problem, ...terms } = searchTerms(this.working.problem, this.view.plan, this.record, time);
    const plan = await solve(problem, { ...terms, iterations, reasons: false });
    return this.use(withoutTokenStops(this.view.problem, plan, this.record.smallestDrop)).view;
  }
}
