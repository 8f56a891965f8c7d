import type { FuelProblem } from "../lib/domain/model/fuel";
import type { FuelPlan } from "../lib/domain/model/fuel-plan";
import { type Conventions, setConventions } from "../lib/domain/model/units";
import { explainOrder, explainShortfall } from "../lib/domain/reasons";

export interface ReasonsRequest {
  /** Left out while it is the same as last time. */
  problem?: FuelProblem;
  plan: FuelPlan;
  conventions: Conventions;
  /** Spends all the effort on this order. */
  order?: string;
}

export interface Reason {
  order: string;
  reason: string;
  searched: boolean;
  /** It comes with a plan when nothing but the plan has to change. */
  remedy?: { text: string; plan?: FuelPlan };
}

let problem: FuelProblem | undefined;

self.onmessage = ({ data }: MessageEvent<ReasonsRequest>) => {
  setConventions(data.conventions);
  problem = data.problem ?? problem;
  if (!problem) throw new Error("Expected a problem with the first request");
  const found =
    data.order === undefined
      ? explainShortfall(problem, data.plan)
      : [explainOrder(problem, data.plan, data.order) ?? []].flat();
  const reasons: Reason[] = found.map(({ order, reason, searched, remedy }) => ({
    order,
    reason,
    searched: searched || data.order !== undefined,
    remedy: remedy && { text: remedy.text, plan: remedy.problem === problem ? remedy.plan : undefined },
  }));
  self.postMessage(reasons);
};
