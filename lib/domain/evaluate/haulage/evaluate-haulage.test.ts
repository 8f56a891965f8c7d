import { describe, expect, it } from "vitest";
import { lineHaulage } from "../../../../testing/random-haulage";
import { evaluateHaulage } from "./evaluate-haulage";

const importJob = { task: "in", exchange: { site: "yard", at: 490 }, pickupAt: 520, deliverAt: 550 };
const planOf = (jobs, outsourced = []) => ({ routes: [{ truck: "A", jobs }], outsourced });
const rulesBroken = (problem, plan) => evaluateHaulage(problem, plan).broken.map(({ rule }) => rule);

describe("a haulage plan's figures", () => {
  it("add fixed cost, distance, own cost and the carrier's prices", () => {
    const problem = lineHaulage([{ id: "in", ownCost: 7 }, { id: "other" }]);
    const result = evaluateHaulage(problem, planOf([importJob], ["other"]));
    expect(result.broken).toEqual([]);
    expect(result.costParts).toEqual({ fixed: 20, distance: 50, own: 7, outsourced: 500 });
    expect(result.summary).toEqual({ cost: 577, km: 50, trucks: 1 });
    expect(result.routes[0].loadedKm).toBe(20);
    expect(result.stock).toEqual([{ site: "yard", trailer: "40", opening: 1, steps: [{ at: 490, stock: 0 }] }]);
  });

  it("count the way home only for a truck that returns", () => {
    const problem = lineHaulage([{ id: "in" }]);
    problem.trucks[0].returns = true;
    expect(evaluateHaulage(problem, planOf([importJob])).summary.km).toBe(100);
  });
});

describe("each haulage rule is caught", () => {
  it.each([
    ["arrival", {}, { pickupAt: 519 }],
    ["window", { pickup: [480, 510] }, {}],
    ["window", { delivery: [560, 600] }, {}],
    ["trailer", {}, { exchange: undefined }],
    ["stock", { trailer: "20" }, {}],
    ["stock", { trailer: "constructor" }, {}],
    ["unknown", {}, { exchange: { site: "nowhere", at: 490 } }],
    ["trailer", {}, { exchange: { site: "depot", at: 480 } }],
    ["shift", {}, { deliverAt: 1191 }],
  ])("%s: %j %j", (rule, task, job) => {
    expect(rulesBroken(lineHaulage([{ id: "in", ...task }]), planOf([{ ...importJob, ...job }]))).toEqual([rule]);
  });

  it("a closed site, and a missing road", () => {
    const closed = lineHaulage([{ id: "in" }]);
    closed.sites[2].open = [[600, 700]];
    expect(rulesBroken(closed, planOf([importJob]))).toEqual(["open"]);
    const km = [0, 1, 2, 3].map((from) => [0, 1, 2, 3].map((to) => (from === 2 && to === 3 ? null : 1)));
    const cutOff = lineHaulage([{ id: "in" }], { travel: { kind: "matrix", km, speedKmh: 60 } });
    expect(rulesBroken(cutOff, planOf([importJob]))).toEqual(["road"]);
  });

  it("a job that is forgotten, done twice or unknown", () => {
    const problem = lineHaulage([{ id: "in" }]);
    expect(rulesBroken(problem, { routes: [], outsourced: [] })).toEqual(["once"]);
    expect(rulesBroken(problem, planOf([importJob], ["in"]))).toEqual(["once"]);
    expect(rulesBroken(problem, planOf([importJob], ["ghost"]))).toEqual(["unknown"]);
  });

  it("a trailer taken in the slot in which it comes back", () => {
    const fetched = { from: "depot", to: "depot", trailerWaits: true };
    const problem = lineHaulage([{ id: "one", ...fetched }, { id: "two", ...fetched }, { id: "in" }]);
    problem.sites[1].trailers = {};
    const takenAt = (at) => ({
      outsourced: [],
      routes: [
        {
          truck: "A",
          jobs: [
            { task: "one", pickupAt: 480, deliverAt: 490 },
            { task: "two", exchange: { site: "yard", at: 510 }, pickupAt: 530, deliverAt: 540 },
          ],
        },
        { truck: "B", jobs: [{ task: "in", exchange: { site: "yard", at }, pickupAt: 600, deliverAt: 630 }] },
      ],
    });
    expect(evaluateHaulage(problem, takenAt(519)).broken).toMatchObject([
      { rule: "stock", message: "B takes a trailer of type 40 at 08:39, when yard has none left" },
    ]);
    expect(rulesBroken(problem, takenAt(520))).toEqual([]);
  });
});
