import { evaluate } from "../../domain/evaluate";
import { resolveTruck } from "../../domain/model/defaults";
import { DEFAULT_PRICES, type FuelProblem } from "../../domain/model/fuel";
import { InputError } from "../../domain/model/input-error";
import type { Plan, Problem } from "../../domain/model/problem";
import { Allowance } from "./allowance";
import { type FrontAxis, type FrontPoint, leavesMoreShort, nonDominated, pointOf } from "./front-points";
import { explained, judged } from "./judged";
import type { Method, PlanFor, Runner, SearchRequest, SolveOptions } from "./options";

export type { FrontAxis, FrontPoint };

export interface FrontOptions<Result = Plan> extends Omit<SolveOptions<Result>, "onPlan" | "atMost"> {
  /** Called with the whole front each time that a search ends. */
  onFront?(points: FrontPoint<Result>[]): void;
}

/** Every other point starts from the cheapest plan, so that gets the most. */
const CHEAPEST_SHARE = 0.3;
/** Of what is left, for walking down the counts. The rest goes to improving each point. */
const WALK_SHARE = 0.65;
/** A shorter search would spend more on setting up than on searching. */
const LEAST_SHARE = 0.004;
/** A count that leaves more short is tried again with these shares of what is left, before it is given up. */
const RETRY_SHARES = [0.15, 0.35];
/** With fewer trucks, going short may be cheaper than a carrier, or than a long detour. The front does not allow it. */
const INSISTENT_SHORT_PRICE = 1e6;
/** Prices of one wholly missed due time, as shares of the cost of driving to one stop. */
const SATISFACTION_PRICES = [0.05, 0.15, 0.4, 1, 2.5, 6, 20, 100];

const OWN_FRONTS: Partial<Record<Method, FrontAxis>> = { "pareto-annealing": "trips", "hybrid-moea": "trucks" };

/** The non-dominated plans for cost against `axis`, cheapest first. The budget is for the whole front. */
export async function front<P extends Problem>(
  run: Runner,
  problem: P,
  axis: FrontAxis,
  options: FrontOptions<PlanFor<P>> = {},
): Promise<FrontPoint<PlanFor<P>>[]> {
  const { method = "auto" } = options;
  refuseUnfit(problem, axis, method);
  const explorer = new Explorer(run, problem, axis, options as FrontOptions);
  if (method !== "auto") await explorer.search(1);
  else if (problem.kind === "fuel" && axis === "satisfaction") await sweepSatisfaction(explorer, problem);
  else await walkCounts(explorer, problem, axis === "trips" ? "trips" : "trucks");
  const points = explorer.points as FrontPoint<PlanFor<P>>[];
  return options.reasons === false
    ? points
    : points.map((point) => ({ ...point, plan: explained(problem, point.plan) }));
}

function refuseUnfit(problem: Problem, axis: FrontAxis, method: Method): void {
  if (problem.kind !== "fuel" && axis !== "trucks")
    throw new InputError(`Haulage has a front for trucks, not for ${axis}.`);
  if (
    axis === "satisfaction" &&
    problem.kind === "fuel" &&
    problem.orders.every(({ window }) => window?.due === undefined)
  ) {
    throw new InputError("No order has a due time, so there is no satisfaction to trade against cost.");
  }
  if (method !== "auto" && OWN_FRONTS[method] !== axis) throw new InputError(`${method} keeps no front for ${axis}.`);
}

/** Runs searches out of one budget, and keeps the front of all that they find. */
class Explorer {
  readonly allowance: Allowance;
  points: FrontPoint[] = [];
  private iterations = 0;
  private searches = 0;

  constructor(
    private readonly run: Runner,
    private readonly problem: Problem,
    private readonly axis: FrontAxis,
    private readonly options: FrontOptions,
  ) {
    this.allowance = new Allowance(options, options.startedAt);
  }

  /** The share of the budget that is left, or 0 when no more searching should start. */
  get left(): number {
    return this.options.signal?.aborted || this.allowance.left < LEAST_SHARE / 2 ? 0 : this.allowance.left;
  }

  /** One search, perhaps of the problem with other prices. Its plan is judged by the real ones. */
  async search(share: number, request: SearchRequest = {}, repriced = this.problem): Promise<FrontPoint | undefined> {
    const { onFront, onProgress, seed = 1, startedAt: _, ...shared } = this.options;
    const spentBefore = 1 - this.allowance.left;
    try {
      const { plan, archive, iterations } = await this.run(repriced, {
        ...shared,
        ...request,
        ...this.allowance.take(share),
        seed: seed + this.searches++,
        reasons: false,
        onProgress: (progress) =>
          onProgress?.({
            seconds: this.allowance.secondsSpent,
            iterations: this.iterations + progress.iterations,
            spent: Math.min(1, spentBefore + share * progress.spent),
            cost: this.points[0]?.plan.summary.cost ?? progress.cost,
          }),
      });
      this.iterations += iterations;
      const found = [plan, ...archive].map((each) => pointOf(this.problem, judged(this.problem, each), this.axis));
      this.points = nonDominated([...this.points, ...found], this.axis);
      onFront?.(this.points);
      return found[0];
    } catch (error) {
      if (shared.signal?.aborted && this.points.length > 0) return undefined;
      throw error;
    }
  }
}

/** Walks from the cheapest plan's count down to the least that still delivers, each from its neighbour's plan. */
async function walkCounts(explorer: Explorer, problem: Problem, count: "trucks" | "trips"): Promise<void> {
  await explorer.search(CHEAPEST_SHARE);
  const floor = leastCount(problem, explorer.points[0].plan, count);
  let priced = problem;
  let failures = 0;

  while (explorer.left > 0 && failures <= RETRY_SHARES.length) {
    const { plan: start, value } = explorer.points[explorer.points.length - 1];
    if (value <= floor) break;
    const forWalk = explorer.left * WALK_SHARE;
    const stride = failures > 0 ? 1 : Math.min(value - floor, Math.ceil(((value - floor) * LEAST_SHARE) / forWalk));
    const share = failures > 0 ? explorer.left * RETRY_SHARES[failures - 1] : (forWalk * stride) / (value - floor);
    const found = await explorer.search(share, { start, atMost: { [count]: value - stride } }, priced);
    const fewer = found && found.value < value && !leavesMoreShort(found.plan, explorer.points[0].plan);
    failures = fewer ? 0 : failures + 1;
    if (!fewer) priced = insisting(problem);
  }

  if (floor === 0 && explorer.points[explorer.points.length - 1].value > 0) {
    // Giving everything to carriers needs no search, so it is on the front however little time was left.
    await explorer.search(0, { atMost: { [count]: 0 } }, insisting(problem));
  }

  // Upwards this time, so that what a smaller count has learnt is not lost on the larger ones.
  const counts = explorer.points.map(({ value }) => value).reverse();
  for (const [index, most] of counts.entries()) {
    if (explorer.left === 0) return;
    const start = explorer.points.find(({ value }) => value <= most)?.plan;
    const share = Math.max(LEAST_SHARE, explorer.left / (counts.length - index));
    if (index === counts.length - 1) await explorer.search(share, { start: explorer.points[0].plan });
    else await explorer.search(share, { start, atMost: { [count]: most } }, priced);
  }
}

/** No plan that delivers as much as the cheapest can do with fewer than this, by volume alone. */
function leastCount(problem: Problem, cheapest: Plan, count: "trucks" | "trips"): number {
  if (problem.kind !== "fuel" || cheapest.kind !== "fuel") return 0;
  const ours = problem.orders.filter((order) => order.outsourcePrice === undefined);
  const litres = ours.reduce((sum, order) => sum + order.litres, 0) - cheapest.summary.shortLitres;
  const most = problem.trucks.map(resolveTruck).reduce((most, { compartments, maxTrips }) => {
    const volume = compartments.reduce((sum, compartment) => sum + compartment.litres, 0);
    return Math.max(most, count === "trucks" ? volume * maxTrips : volume);
  }, 1);
  return Math.max(0, Math.ceil(litres / most - 1e-6));
}

function insisting(problem: Problem): Problem {
  if (problem.kind !== "fuel") return problem;
  const shortLitre = Math.max(problem.prices?.shortLitre ?? 0, INSISTENT_SHORT_PRICE);
  return { ...problem, prices: { ...problem.prices, shortLitre } };
}

/** Solves with no price on missed due times, and then with ever higher ones. */
async function sweepSatisfaction(explorer: Explorer, problem: FuelProblem): Promise<void> {
  const priced = (dissatisfaction: number) => ({ ...problem, prices: { ...problem.prices, dissatisfaction } });
  let last = await explorer.search(CHEAPEST_SHARE, {}, priced(0));
  const cheapest = explorer.points[0].plan;
  if (cheapest.kind !== "fuel") return;
  const { costParts, totals } = evaluate(problem, cheapest);
  const driving = costParts.fixed + costParts.distance + costParts.hours + costParts.trips;
  const perStop = driving / totals.stops || DEFAULT_PRICES.dissatisfaction;

  for (const [index, price] of SATISFACTION_PRICES.entries()) {
    if (explorer.left === 0 || !last) return;
    const share = explorer.left / (SATISFACTION_PRICES.length - index);
    const dearer = priced(price * perStop);
    // A dear due time must not be met by leaving its order out.
    last = await explorer.search(share, { start: last.plan }, totals.short > 0 ? dearer : insisting(dearer));
  }
}
