import type { FuelProblem } from "../../domain/model/fuel";
import type { Method, SearchMaker } from "./options";

/** Each is loaded when first asked for, so that a page that only optimises never fetches the others. */
export const FUEL_SEARCHES: Partial<Record<Method, SearchMaker<FuelProblem>>> = {
  auto: async (...task) => (await import("../fuel/engine")).createEngine(...task),
  exact: async (...task) => (await import("../methods/exact")).createExact(...task),
  "layered-ea": async (...task) => (await import("../methods/layered-ea")).createLayeredEa(...task),
  "multi-operator-ga": async (...task) => (await import("../methods/multi-operator-ga")).createMultiOperatorGa(...task),
  "pareto-annealing": async (...task) => (await import("../methods/pareto-annealing")).createParetoAnnealing(...task),
  "fuzzy-ga": async (...task) => (await import("../methods/fuzzy-ga")).createFuzzyGa(...task),
};
