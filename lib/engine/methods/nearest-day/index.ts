// The nearest day that a paper's method can solve: a real day, less only what that method refuses.
import { contextOf } from "../../../domain/evaluate/context";
import type { FuelProblem } from "../../../domain/model/fuel";
import { countText, figure, nameOf } from "../../../domain/model/words";
import { type FuelMethod, sizesOf, supports, unhandledBy } from "../refusals";
import { RULES, type RuleName, unknownFields } from "../rules";
import { atLinsSize, withToursToSpare } from "./as-in-papers";
import { leftOutText, type Simplified, trimmed, without } from "./edits";
import { SIMPLIFICATIONS } from "./simplifications";

export interface NearestDay {
  problem: FuelProblem;
  /** Each way in which it differs from the real day, as a sentence. */
  changes: string[];
}

const RULES_IN_TURN = Object.keys(SIMPLIFICATIONS) as RuleName[];
/** One simplification can bring in another rule. More steps than this would mean that two undo each other. */
const MOST_STEPS = 4 * RULES_IN_TURN.length;

/** A day that the method accepts comes back as it is, with no changes. */
export function nearestDay(method: FuelMethod, real: FuelProblem): NearestDay {
  if (unhandledBy(method, real).length === 0) return { problem: real, changes: [] };
  const changes: string[] = [];
  let day = real;
  for (let step = nextStep(method, day); step; step = nextStep(method, day)) {
    if (changes.push(step.says) > MOST_STEPS) throw new Error(`No nearest day was found for ${method}: ${step.says}`);
    day = step.day;
  }
  return { problem: disowned(day), changes: [...new Set(changes)] };
}

function nextStep(method: FuelMethod, day: FuelProblem): Simplified | undefined {
  const [unknown] = unknownFields(day);
  if (unknown) return { day: without(day, unknown.part, unknown.field), says: `It leaves out ${unknown.name}.` };

  // First, so that the fleet is shaped for the stations that stay.
  const smaller = method === "fuzzy-ga" && atLinsSize(day);
  if (smaller) return smaller;

  const rule = RULES_IN_TURN.find((each) => !supports(method, each) && RULES[each].isIn(day, contextOf(day)));
  if (rule) return SIMPLIFICATIONS[rule](day);

  const excess = sizesOf(method, day).find(({ count, most }) => count > most);
  if (!excess) return method === "pareto-annealing" ? withToursToSpare(day) : undefined;
  const { list, most, of } = excess;
  const fewer = trimmed(day, list, (each) =>
    sizesOf(method, each).every((size) => size.of !== of || size.count <= most),
  );
  const lost =
    list === "orders"
      ? leftOutText(day, fewer)
      : `That leaves out the last ${countText(day.trucks.length - fewer.trucks.length, "truck")}.`;
  return { day: fewer, says: `It has at most ${figure(most)} ${of}. ${lost}` };
}

/**
 * Gives the trucks and orders ids of their own. A plan for this day breaks the real day's rules, so it must name nothing
 * that is real: then the real day's evaluator rejects every route, however the plan might get there.
 */
function disowned({ extras: _, ...day }: FuelProblem): FuelProblem {
  return {
    ...day,
    name: `${day.name ?? "A day"}, simplified`,
    trucks: day.trucks.map((truck, index) => ({ ...truck, id: `simplified-truck-${index + 1}`, name: nameOf(truck) })),
    orders: day.orders.map((order, index) => ({ ...order, id: `simplified-order-${index + 1}` })),
  };
}
