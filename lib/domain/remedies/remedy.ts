import type { Judged } from "../edit/draft";
import { sum } from "../evaluate/context";
import { outlayBetween } from "../evaluate/figures";
import { sayExtras } from "../findings/extras";
import { tankLitres } from "../model/capacity";
import { isSame } from "../model/collections";
import type { Extra, FuelProblem } from "../model/fuel";
import type { FuelPlan } from "../model/fuel-plan";
import { HOURS_ASKED, isWorthAsking } from "../reasons/worth";

/** A way to leave a day less short. Its figures are those of its own `plan`, against the plan that it was found for. */
export interface DayRemedy {
  /** What it asks for. With none, it is only a better plan. */
  extras: Extra[];
  text: string;
  /** How much less is short, over the whole day. */
  litres: number;
  /** What it adds to the money spent: running cost, carriers, and fuel above its cheapest price. */
  cost: number;
  /** What it adds to the penalties for lateness, waiting and missed due times. */
  penalties: number;
  /** How many orders are no longer short, and how many get less than they did. */
  ordersFilled: number;
  ordersReduced: number;
  /** The day with the extras in it, and a plan for it that breaks no rule. */
  problem: FuelProblem;
  plan: FuelPlan;
}

export function remedyBetween(before: Judged, after: Judged, extras: Extra[]): DayRemedy {
  const shortOf = new Map(before.evaluation.orders.map(({ order, short }) => [order.id, short]));
  const changes = after.evaluation.orders.map(({ order, short }) => ({ was: shortOf.get(order.id) ?? 0, short }));
  return {
    extras,
    text: sayExtras(extras, after.problem).join(" "),
    litres: before.evaluation.totals.short - after.evaluation.totals.short,
    ...outlayBetween(before.evaluation.costParts, after.evaluation.costParts),
    ordersFilled: changes.filter(({ was, short }) => was > 0 && short === 0).length,
    // A litre may be rounding.
    ordersReduced: changes.filter(({ was, short }) => short > was + 1).length,
    problem: after.problem,
    plan: after.plan,
  };
}

/** A truck's hour and its driver's are the same hour, and a hired truck's driver comes with it. */
function hoursAskedBy(extras: Extra[]): number {
  const minutes = (whose: string) =>
    sum(extras, (extra) => (extra.kind === "time" && extra.of === whose ? extra.minutes : 0));
  const count = (kind: Extra["kind"]) => extras.filter((extra) => extra.kind === kind).length;
  const hires = Math.max(count("truck") * HOURS_ASKED.truck, count("driver") * HOURS_ASKED.driver);
  return Math.max(minutes("truck"), minutes("driver")) / 60 + count("trips") * HOURS_ASKED.trip + hires;
}

export const meanLoadOf = ({ trucks }: FuelProblem) => sum(trucks, tankLitres) / Math.max(1, trucks.length);

/** A search also draws on more allocation just because it is near or cheap. At least this share must be new litres. */
const ALLOCATION_USED = 0.5;

/** Those that are worth what they ask, beside the milder ones of their kind. The one that recovers most is first. */
export function ranked(remedies: DayRemedy[], problem: FuelProblem, leastLitres: number): DayRemedy[] {
  const load = meanLoadOf(problem);
  const allocationOf = (extras: Extra[]) => sum(extras, (extra) => (extra.kind === "allocation" ? extra.litres : 0));
  function isWorthItBeside({ extras, litres }: DayRemedy, other: Pick<DayRemedy, "extras" | "litres">): boolean {
    const hours = hoursAskedBy(extras) - hoursAskedBy(other.extras);
    const isMilder =
      hours >= 0 &&
      (hours > 0 || other.extras.length < extras.length) &&
      other.extras.every(({ kind }) => extras.some((extra) => extra.kind === kind));
    const gain = litres - other.litres;
    const drawn = allocationOf(extras) - allocationOf(other.extras);
    return !isMilder || (gain >= Math.max(leastLitres, ALLOCATION_USED * drawn) && isWorthAsking(gain, hours, load));
  }
  const sorted = remedies
    .filter(({ litres }) => litres >= leastLitres)
    .sort((a, b) => b.litres - a.litres || a.cost - b.cost);
  const distinct = sorted.filter(({ extras }, at) => sorted.findIndex((other) => isSame(other.extras, extras)) === at);
  return distinct.filter((remedy) =>
    [{ extras: [], litres: 0 }, ...remedies].every((other) => isWorthItBeside(remedy, other)),
  );
}
