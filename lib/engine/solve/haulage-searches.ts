import type { HaulageProblem } from "../../domain/model/haulage";
import type { Method, SearchMaker } from "./options";

export const HAULAGE_SEARCHES: Partial<Record<Method, SearchMaker<HaulageProblem>>> = {
  auto: async (problem, request) => (await import("../haulage/engine")).createHaulageEngine(problem, request),
  "hybrid-moea": async (problem, request) => new (await import("../methods/hybrid-moea")).HybridMoea(problem, request),
};
