import { createHash } from "node:crypto";
import type { AnyPlan, AnyProblem } from "../../domain/model/problem";
import type { SearchRequest } from "../../engine/solve/options";
import { perform, type Work } from "./work";

/** What a worker is given. Searches that `share` trade their best plans as they go. */
export type SearchOrder = { problem: AnyProblem; request: SearchRequest<AnyPlan>; share: boolean };

/** Either the result, or the searches that are needed next, as JSON by their keys. */
export type Step = { result: object } | { wanted: Map<string, string> };

const NOT_YET = new Error("This search has not been run yet.");

/**
 * Runs a job from its start, answering each search from those that are done, until it ends or asks for new ones. So a
 * job has no state but its finished searches, and any process can take it further after any other has died.
 */
export async function replay(work: Work, done: Map<string, AnyPlan>): Promise<Step> {
  const wanted = new Map<string, string>();
  // When a plan arrives depends on the clock, so a repeatable run cannot trade.
  const share = work.kind === "plan" && work.searches > 1 && work.request.iterations === undefined;
  try {
    const result = await perform(work, async (problem, { seconds, iterations, seed, start }) => {
      const order: SearchOrder = {
        problem,
        request: { seconds, iterations, seed, start, notBefore: notBeforeOf(start), reasons: false },
        share,
      };
      const json = JSON.stringify(order);
      const key = createHash("sha256").update(json).digest("hex");
      const plan = done.get(key);
      if (plan) return plan;
      wanted.set(key, json);
      throw NOT_YET;
    });
    return { result };
  } catch (error) {
    if (error === NOT_YET) return { wanted };
    throw error;
  }
}

const notBeforeOf = (start: AnyPlan | undefined) => (start?.kind === "fuel" ? start.notBefore : undefined);
