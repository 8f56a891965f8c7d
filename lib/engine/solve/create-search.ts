import { InputError } from "../../domain/model/input-error";
import type { AnyProblem } from "../../domain/model/problem";
import type { WeekProblem } from "../../domain/model/week";
import { FUEL_SEARCHES } from "./fuel-searches";
import { HAULAGE_SEARCHES } from "./haulage-searches";
import type { Method, MethodSearch, PlanFor, SearchMaker, SearchRequest } from "./options";

const WEEK_SEARCHES: Partial<Record<Method, SearchMaker<WeekProblem>>> = {
  auto: async (...task) => (await import("../week/search")).createWeekSearch(...task),
};

const SEARCHES = { fuel: FUEL_SEARCHES, haulage: HAULAGE_SEARCHES, week: WEEK_SEARCHES };

/** The search for a kind of problem and a method. A method that cannot handle the problem throws an `InputError`. */
export async function createSearch<P extends AnyProblem>(
  problem: P,
  request: SearchRequest<PlanFor<P>> = {},
): Promise<MethodSearch<PlanFor<P>>> {
  const { method = "auto", settings = {} } = request;
  const searches = SEARCHES[problem.kind];
  if (!Object.hasOwn(searches, method)) {
    const known = Object.keys(searches).join(", ");
    throw new InputError(`There is no method ${method} for ${problem.kind} problems. There are: ${known}.`);
  }
  if (method === "auto" && Object.keys(settings).length > 0) {
    throw new InputError(`The default method has no settings, but was given ${Object.keys(settings).join(", ")}.`);
  }
  return (searches[method] as unknown as SearchMaker<P>)(problem, request);
}
