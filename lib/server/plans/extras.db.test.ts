import { expect, test } from "vitest";
import { lineDay } from "../../../testing/line-day";
import { storeDay } from "../../../testing/store-day";
import { changesSince } from "../../domain/edit/changes";
import { remediesFor } from "../../engine/solve/remedies";
import { runHere, solve } from "../../engine/solve/solve";
import { saveCarrier } from "../carriers/carriers";
import { useTestDatabase } from "../db/testing";
import { fuelProblemOf } from "./day-problem";
import { publishPlan, restoreVersion } from "./plan-versions";
import { removePlan, savePlan } from "./plans";

useTestDatabase();

const [DAY, NEXT] = ["2031-03-04", "2031-03-05"];
const budget = { iterations: 40, reasons: false };
const by = "Ana";

test("a remedy's extras are its date's for as long as its plan is, and no other date's", async () => {
  const orders = ["A", "B"].map((station) => ({ station, litres: 10_000 }));
  const problem = await storeDay(DAY, lineDay({ orders }));
  const next = await fuelProblemOf(NEXT);
  const carriers = [await saveCarrier({ name: "Swift", inService: false, perLitre: 0.05 }, by)];
  const plan = await solve(problem, budget);
  const remedies = await remediesFor(runHere, problem, plan, { ...budget, carriers });
  expect(remedies.map(({ extras }) => extras[0].kind).sort()).toEqual(["carrier", "trips", "truck"]);

  let { revision } = await savePlan(DAY, { problem, plan, baseRevision: null, by });
  for (const remedy of remedies) {
    const saved = await savePlan(DAY, { problem: remedy.problem, plan: remedy.plan, baseRevision: revision, by });
    expect(saved.figures).toMatchObject({ brokenRules: 0, fuel: { short: 0 } });
    expect(changesSince(remedy.problem, remedy.plan, await fuelProblemOf(DAY))).toEqual([]);
    expect(await fuelProblemOf(NEXT)).toEqual(next);
    await publishPlan(DAY, { kind: "fuel", revision: saved.revision, by });
    // Undoing saves the earlier problem and plan again.
    ({ revision } = await savePlan(DAY, { problem, plan, baseRevision: saved.revision, by }));
    expect(await fuelProblemOf(DAY)).toEqual(problem);
  }

  await restoreVersion(DAY, 1, { kind: "fuel", revision, by });
  expect(await fuelProblemOf(DAY)).toEqual(remedies[0].problem);
  await removePlan(DAY, "fuel");
  expect(await fuelProblemOf(DAY)).toEqual(problem);
});
