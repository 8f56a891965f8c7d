import { expect, test } from "vitest";
import { applyScenario } from "../../domain/scenarios/apply";
import { solve } from "../../engine/solve/solve";
import { historyOf } from "../../engine/studies/history";
import { db } from "../db/client";
import { useTestDatabase } from "../db/testing";
import { fuelProblemOf } from "../plans/day-problem";
import { publishedDays } from "../plans/plan-versions";
import { listScenarios } from "../scenarios/scenarios";
import { companyPart } from "./company";
import { historyPart } from "./history";
import { scenariosPart } from "./scenarios";

useTestDatabase();

const TODAY = "2026-03-25";
const load = (part) =>
  db().$transaction(async (tx) => {
    await companyPart.load(tx, TODAY);
    await part.load(tx, TODAY);
  });

test("of the 2005 study's fleets only the third is short, by 57,600 − 55,000 L", async () => {
  await load(scenariosPart);
  const short = [];
  for (const scenario of (await listScenarios()).filter(({ days }) => days)) {
    const problem = applyScenario(await fuelProblemOf(scenario.days.from), scenario);
    short.push((await solve(problem, { iterations: 1000, reasons: false })).summary.shortLitres);
  }
  expect(short.map(Math.round)).toEqual([0, 0, 2600]);
});

test("three weeks are published, some of them short, and the history follows the date", async () => {
  await load(historyPart);
  const { days, oftenShort } = historyOf(await publishedDays());
  expect([days.length, days.at(-1).day]).toEqual([21, "2026-03-24"]);
  expect(oftenShort[0].days).toBeGreaterThan(1);
  await db().$transaction((tx) => historyPart.move(tx, "2026-03-27", TODAY));
  expect((await publishedDays({ from: TODAY })).map(({ day }) => day)).toEqual([TODAY, "2026-03-26"]);
});
