import type { BrokenRule, OrderReport, Rule } from "../evaluate/report";
import type { Cause } from "../findings/causes";
import { type Advice, sayAdvice } from "../findings/remedies";
import type { Truck } from "../model/fuel";
import type { ShortfallCause } from "../model/fuel-plan";
import { nameOf } from "../model/words";
import { attemptsFor } from "./attempts";
import { andExtraTrip, extraTruckLever, type Lever, leversFor } from "./levers";
import type { PlanFacts } from "./plan-facts";
import type { Proof, Prover } from "./prover";
import { type Terms, withTerms } from "./terms";

/** A change that lets an order get more. Its `problem` is the one that was given, if only the plan need change. */
export interface Remedy extends Proof {
  finding: Advice;
  text: string;
  /** How much more the order gets in `plan`. */
  litres: number;
}

export const remedyOf = (finding: Advice, litres: number, proof: Proof): Remedy => ({
  finding,
  text: sayAdvice(finding),
  litres,
  ...proof,
});

const TRUCKS_TRIED = 4;

const CAUSE_OF_RULE: Partial<Record<Rule, ShortfallCause>> = {
  "no-road": "no-road",
  window: "window",
  closed: "closed",
  shift: "hours",
  "max-minutes": "hours",
  "max-km": "distance",
};

/** Looks for a remedy for one order. */
export class RemedySearch {
  private readonly trucks: Truck[];

  constructor(
    private readonly facts: PlanFacts,
    private readonly prover: Prover,
    private readonly report: OrderReport,
  ) {
    const { order, visits } = report;
    const { spare, rooms, trucks, mayEnter } = facts.fleetFor(order);
    const calling = facts.context.trucks.get((visits[0] ?? facts.onlyVisit(report))?.truck ?? "");
    const able = [trucks, mayEnter, facts.working].find((list) => list.length > 0) ?? [];
    const likely = [spare[0], rooms[0]?.truck, spare[1], rooms[1]?.truck, ...able.slice(0, TRUCKS_TRIED)];
    const allowed = [calling, ...likely].flatMap((truck) =>
      truck && (facts.lockOf(order) ?? truck.id) === truck.id ? truck : [],
    );
    this.trucks = [...new Set(allowed)].slice(0, TRUCKS_TRIED);
  }

  private termsOf(truck: Truck): Terms {
    const { order } = this.report;
    return {
      truck,
      order,
      station: this.facts.context.site(order.station),
      keepTogether: this.facts.problem.keepTogether,
    };
  }

  private brings(gain: number, truck: Truck) {
    const { short, delivered } = this.report;
    return { truck: nameOf(truck), litres: Math.min(short, Math.round(gain)), short, hasSome: delivered > 0 };
  }

  /** Tries to fit more of the order in with nothing changed. That tells a true limit from a choice or an oversight. */
  asItIs(): { cause: Cause; remedy?: Remedy } | undefined {
    const { facts, prover, report } = this;
    let fault: BrokenRule | undefined;
    for (const truck of this.trucks) {
      const terms = this.termsOf(truck);
      for (const attempt of attemptsFor(facts, terms, report)) {
        if (prover.effort <= 0) return undefined;
        const { routes, broken } = prover.tryOut(attempt, terms);
        if (broken.every(({ rule }) => CAUSE_OF_RULE[rule])) fault ??= broken[0];
        const proof = broken.length === 0 && prover.prove(facts.problem, routes);
        if (!proof) continue;
        const extra = proof.plan.summary.cost - facts.evaluation.summary.cost;
        const brings = this.brings(attempt.gain, truck);
        const cause: Cause = extra > -0.005 ? { code: "price", cost: Math.abs(extra) } : { code: "unplanned/no-rule" };
        return { cause, remedy: remedyOf({ code: "as-it-is", ...brings }, brings.litres, proof) };
      }
    }
    const cause = fault && CAUSE_OF_RULE[fault.rule];
    return fault && cause && { cause: { code: "breach", cause, breach: fault.finding } };
  }

  private firstThatWorks(terms: Terms, leastGain = 0) {
    const attempts = attemptsFor(this.facts, terms, this.report).filter((attempt) => attempt.gain >= leastGain);
    for (const attempt of attempts) {
      const { routes, broken } = this.prover.tryOut(attempt, terms);
      if (broken.length === 0) return { terms, routes, gain: attempt.gain };
    }
    return undefined;
  }

  /** Pulls a lever all the way, and if that helps, halves towards the least that helps as much. */
  private pull(lever: Lever, truck: Truck): Remedy | undefined {
    const { step, most } = lever.range ?? { step: 1, most: 1 };
    const termsAt = (steps: number) => ({ ...this.termsOf(truck), ...lever.pull(steps * step) });
    let [tooFew, enough] = [0, Math.floor(most / step)];
    let found = enough > 0 ? this.firstThatWorks(termsAt(enough)) : undefined;
    if (!found) return undefined;
    while (enough - tooFew > 1) {
      const steps = Math.floor((tooFew + enough) / 2);
      const milder = this.firstThatWorks(termsAt(steps), found.gain);
      if (milder) [found, enough] = [milder, steps];
      else tooFew = steps;
    }
    const proof = this.prover.prove(withTerms(this.facts.problem, found.terms), found.routes);
    const brings = this.brings(found.gain, found.terms.truck);
    return (
      proof && remedyOf({ code: "concession", change: lever.tell(enough * step), ...brings }, brings.litres, proof)
    );
  }

  /** The first change that works, starting with those that answer the cause, within a share of the effort left. */
  byLever(cause: ShortfallCause, share: number): Remedy | undefined {
    const options = this.trucks.flatMap((truck) =>
      leversFor(this.facts, this.termsOf(truck)).map((lever) => ({ lever, truck })),
    );
    const extra = this.facts.lockOf(this.report.order) ? [] : this.trucks;
    const answering = options.filter(({ lever }) => lever.mends.includes(cause));
    const likeliest = this.trucks.slice(0, TRUCKS_TRIED / 2);
    const full = answering.filter(
      ({ lever, truck }) => !this.facts.hasSpareTrip(truck) && !lever.mends.includes("fleet-full"),
    );
    const inOrder = [
      ...answering,
      ...options.filter((option) => !answering.includes(option) && likeliest.includes(option.truck)),
      ...full.map(({ lever, truck }) => ({ lever: andExtraTrip(lever, truck), truck })),
    ];
    const lastResorts = extra.map((truck) => ({ lever: extraTruckLever(this.facts, truck), truck }));
    // One stubborn order must not use up the effort that the others need.
    return this.firstRemedy(inOrder, this.prover.effort * (1 - share)) ?? this.firstRemedy(lastResorts, 0);
  }

  private firstRemedy(options: { lever: Lever; truck: Truck }[], effortToSave: number): Remedy | undefined {
    for (const { lever, truck } of options) {
      if (this.prover.effort <= effortToSave) return undefined;
      const remedy = this.pull(lever, truck);
      if (remedy) return remedy;
    }
    return undefined;
  }
}
