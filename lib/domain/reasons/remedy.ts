import { TOLERANCE } from "../evaluate/context";
import { outlayBetween } from "../evaluate/figures";
import type { BrokenRule, OrderReport, Rule } from "../evaluate/report";
import type { Cause, Futile } from "../findings/causes";
import { type Advice, type Concession, sayAdvice } from "../findings/remedies";
import { tankLitres } from "../model/capacity";
import type { Truck } from "../model/fuel";
import type { ShortfallCause } from "../model/fuel-plan";
import { nameOf } from "../model/words";
import { attemptsFor } from "./attempts";
import { andExtraTrip, extraCrewLevers, type Lever, leversFor } from "./levers";
import { addressOf, type Crew, keyOf, type PlanFacts } from "./plan-facts";
import type { Proof, Prover } from "./prover";
import { type Terms, withTerms } from "./terms";
import { hoursAskedBy, isWorthAsking } from "./worth";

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
const PENALTIES = ["lateness", "waiting", "dissatisfaction"] as const;

const CAUSE_OF_RULE: Partial<Record<Rule, ShortfallCause>> = {
  "no-road": "no-road",
  window: "window",
  closed: "closed",
  shift: "hours",
  "max-minutes": "hours",
  "max-km": "distance",
  bays: "bays",
  handover: "drivers",
  "max-driving": "drivers",
};

/** Looks for a remedy for one order. */
export class RemedySearch {
  private readonly crews: Crew[];
  /** The first change that was found to work, but at more than the shortfall costs. */
  futile?: Futile;

  constructor(
    private readonly facts: PlanFacts,
    private readonly prover: Prover,
    private readonly report: OrderReport,
  ) {
    const { order, visits } = report;
    const { spare, rooms, trucks, mayEnter } = facts.fleetFor(order);
    const visit = visits[0] ?? facts.onlyVisit(report);
    const able = [trucks, mayEnter, facts.working].find((list) => list.length > 0) ?? [];
    const others = able.slice(0, TRUCKS_TRIED).flatMap((truck) => facts.crewsOf(truck).slice(0, 1));
    const likely: (Crew | undefined)[] = [
      visit && facts.reportAt(visit),
      spare[0],
      rooms[0],
      spare[1],
      rooms[1],
      ...others,
    ];
    const allowed = likely.flatMap((crew) =>
      crew && (facts.lockOf(order) ?? crew.truck.id) === crew.truck.id ? crew : [],
    );
    this.crews = [...new Map(allowed.map((crew) => [keyOf(addressOf(crew)), crew])).values()].slice(0, TRUCKS_TRIED);
  }

  private termsOf({ truck, driver }: Crew): Terms {
    const { order } = this.report;
    return {
      truck,
      driver,
      order,
      station: this.facts.context.site(order.station),
      keepTogether: this.facts.problem.keepTogether,
    };
  }

  private brings(gain: number, truck: Truck, proof: Proof) {
    const { order, short, delivered } = this.report;
    // `short` is a difference of rounded figures, so all of it may not round to the same.
    const litres = gain >= this.facts.exactShort(order) - TOLERANCE ? short : Math.min(short, Math.round(gain));
    const outlay = outlayBetween(this.facts.evaluation.costParts, proof.costParts);
    return {
      truck: nameOf(truck),
      litres,
      short,
      hasSome: delivered > 0,
      ...outlay,
    };
  }

  /** Whether a search would use the change. If not, the reason is kept. */
  private pays(change: Concession, { costParts: after }: Proof): boolean {
    const before = this.facts.evaluation.costParts;
    const { cost, penalties } = outlayBetween(before, after);
    const limit = before.shortfall - after.shortfall;
    if (cost + penalties < limit) return true;
    const rise = (part: (typeof PENALTIES)[number]) => after[part] - before[part];
    const penalty = PENALTIES.find((part) => rise(part) > limit);
    this.futile ??= { change, limit, expense: penalty ?? "running", cost: penalty ? rise(penalty) : cost + penalties };
    return false;
  }

  /** Tries to fit more of the order in with nothing changed. That tells a true limit from a choice or an oversight. */
  asItIs(): { cause: Cause; remedy?: Remedy } | undefined {
    const { facts, prover, report } = this;
    let fault: BrokenRule | undefined;
    for (const crew of this.crews) {
      const terms = this.termsOf(crew);
      for (const attempt of attemptsFor(facts, terms, report)) {
        if (prover.effort <= 0) return undefined;
        const { routes, broken } = prover.tryOut(attempt, terms);
        if (broken.every(({ rule }) => CAUSE_OF_RULE[rule])) fault ??= broken[0];
        const proof = broken.length === 0 && prover.prove(facts.problem, routes);
        if (!proof) continue;
        const extra = proof.plan.summary.cost - facts.evaluation.summary.cost;
        const brings = this.brings(attempt.gain, crew.truck, proof);
        const cause: Cause = extra > -0.005 ? { code: "price", cost: Math.abs(extra) } : { code: "unplanned/no-rule" };
        return { cause, remedy: remedyOf({ code: "as-it-is", ...brings }, brings.litres, proof) };
      }
    }
    const isDrivers = fault && "driver" in fault.finding && fault.finding.driver !== undefined;
    const cause = fault && (isDrivers ? "drivers" : CAUSE_OF_RULE[fault.rule]);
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
  private pull(lever: Lever, crew: Crew): Remedy | undefined {
    const { step, most } = lever.range ?? { step: 1, most: 1 };
    const termsAt = (steps: number) => ({ ...this.termsOf(crew), ...lever.pull(steps * step) });
    let [tooFew, enough] = [0, Math.floor(most / step)];
    let found = enough > 0 ? this.firstThatWorks(termsAt(enough)) : undefined;
    if (!found) return undefined;
    while (enough - tooFew > 1) {
      const steps = Math.floor((tooFew + enough) / 2);
      const milder = this.firstThatWorks(termsAt(steps), found.gain);
      if (milder) [found, enough] = [milder, steps];
      else tooFew = steps;
    }
    const change = lever.tell(enough * step);
    // Any change is some trouble, which a splash towards a large shortfall does not repay.
    const hours = Math.max(hoursAskedBy(change), found.gain < this.report.short / 2 ? 1 : 0);
    if (!isWorthAsking(found.gain, hours, tankLitres(crew.truck))) return undefined;
    const proof = this.prover.prove(withTerms(this.facts.problem, found.terms), found.routes);
    if (!proof || !this.pays(change, proof)) return undefined;
    const brings = this.brings(found.gain, found.terms.truck, proof);
    const rivals = this.facts.evaluation.totals.shortOrders > 1;
    return remedyOf({ code: "concession", change, ...brings, rivals }, brings.litres, proof);
  }

  /** The first change that works, starting with those that answer the cause, within a share of the effort left. */
  byLever(cause: ShortfallCause, share: number): Remedy | undefined {
    const options = this.crews.flatMap((crew) =>
      leversFor(this.facts, this.termsOf(crew)).map((lever) => ({ lever, crew })),
    );
    const extra = this.facts.lockOf(this.report.order) ? [] : this.crews;
    const answering = options.filter(({ lever }) => lever.mends.includes(cause));
    const likeliest = this.crews.slice(0, TRUCKS_TRIED / 2);
    const full = answering.filter(
      ({ lever, crew }) => !this.facts.hasSpareTrip(crew) && !lever.mends.includes("fleet-full"),
    );
    const inOrder = [
      ...answering,
      ...options.filter((option) => !answering.includes(option) && likeliest.includes(option.crew)),
      ...full.map(({ lever, crew }) => ({ lever: andExtraTrip(lever, crew.truck), crew })),
    ];
    const { undriven } = this.facts.fleetFor(this.report.order);
    const lastResorts = extra.flatMap((crew) =>
      extraCrewLevers(this.facts, crew, undriven).map((lever) => ({ lever, crew })),
    );
    // One stubborn order must not use up the effort that the others need.
    return this.firstRemedy(inOrder, this.prover.effort * (1 - share)) ?? this.firstRemedy(lastResorts, 0);
  }

  private firstRemedy(options: { lever: Lever; crew: Crew }[], effortToSave: number): Remedy | undefined {
    for (const { lever, crew } of options) {
      if (this.prover.effort <= effortToSave) return undefined;
      const remedy = this.pull(lever, crew);
      if (remedy) return remedy;
    }
    return undefined;
  }
}
