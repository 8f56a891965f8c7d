import { beforeEach, expect, test } from "vitest";
import { carrierDay } from "../../../testing/carrier-day";
import { SMALL_PLAN, stationsOf } from "../../../testing/compass-day";
import { searchTerms } from "../../domain/progress/search-terms";
import { solve } from "../../engine/solve/solve";
import { useTestDatabase } from "../db/testing";
import { listCarryOver } from "../orders/carry-over";
import { removeOrder } from "../orders/orders";
import { fuelProblemOf } from "../plans/day-problem";
import { loadPlan } from "../plans/plans";
import { recordOf } from "../progress/record";
import { progressOf } from "../progress/reports";
import { matchTickets } from "../progress/tickets";
import { removeCarrier, saveCarrier } from "./carriers";

const DAY = "2041-03-04";
const { store, publish, report, deliver, carry, orderAt } = carrierDay(DAY);
const saved = () => loadPlan(DAY, "fuel");
const ALL_OURS = { ...SMALL_PLAN, T3: [["elm"]] };

useTestDatabase();
beforeEach(async () => {
  await store();
  await publish();
});

test("a plan keeps the carrier and its price when the card changes or goes", async () => {
  await saveCarrier({ id: "swift", name: "Swift", perLitre: 0.05 }, "Test");
  expect((await fuelProblemOf(DAY)).orders.find(({ station }) => station === "elm").outsourcePrice).toBe(100);
  await removeCarrier("swift");
  expect((await progressOf(DAY)).carrierJobs).toMatchObject([{ carrier: { name: "Swift" }, price: 70, planned: 2000 }]);
});

test("a carrier's delivery is confirmed, corrected and withdrawn, and what it left out is shortfall", async () => {
  await carry(2000);
  const [fact] = await carry(1500, { ticket: "S-1", reason: "no-room" });
  expect((await progressOf(DAY)).carrierJobs).toMatchObject([{ delivered: 1500, ticket: "S-1" }]);
  expect(await saved()).toMatchObject({
    published: { changedSince: false },
    figures: { fuel: { short: 500, planned: 16_000, confirmed: { litres: 1500, stops: 1, dueStops: 4 } } },
  });
  expect(await listCarryOver(DAY)).toMatchObject([{ stationName: "Elm", shortLitres: 500 }]);

  await report({ kind: "withdrawn", corrects: fact.key });
  expect((await progressOf(DAY)).carrierJobs[0].delivered).toBeUndefined();
  expect((await saved()).figures.fuel.short).toBe(0);
});

test("what a carrier has delivered goes on no truck, and outlives its order and its carrier", async () => {
  await carry(2000);
  await publish(ALL_OURS, []);
  expect(stationsOf(await saved())).toEqual(SMALL_PLAN);

  const { problem } = searchTerms(await fuelProblemOf(DAY), undefined, await recordOf(DAY));
  expect((await solve(problem, { iterations: 50, seed: 1 })).outsourced).toContain(await orderAt("elm"));

  await removeCarrier("swift");
  await removeOrder(await orderAt("elm"), {}, { by: "Olga", source: "typed" });
  await publish(SMALL_PLAN, []);
  expect((await saved()).figures).toMatchObject({ brokenRules: 0, fuel: { outsourced: 2000, runningCost: 150 } });
});

test("when a carrier does not come, the order is short until a truck takes it", async () => {
  await carry(0, { reason: "other" });
  expect((await saved()).figures.fuel).toMatchObject({ short: 2000, runningCost: 80 });
  await publish(ALL_OURS, []);
  expect((await saved()).figures.fuel.short).toBe(0);
});

test("a report is refused for an order that no carrier has, and for litres that cannot be", async () => {
  await expect(carry(20_000)).rejects.toThrow("the order was for 2,000 L");
  const ours = { kind: "carrier-delivered", order: await orderAt("alder"), litres: 3000 };
  await expect(report(ours)).rejects.toThrow("No plan of this day gives that order to a carrier");
});

test("a day does not close before its carriers have reported, and their tickets are matched", async () => {
  await deliver("T1", "alder", 3000);
  await deliver("T1", "birch", 3000);
  await expect(report({ kind: "closed" })).rejects.toThrow("A carrier has deliveries that are not reported");
  const file = new TextEncoder().encode("Station,Product,Litres,Ticket\nElm,Diesel,1990,S-7\n");
  expect((await matchTickets(DAY, file, {})).tickets).toMatchObject([{ order: await orderAt("elm"), litres: 1990 }]);
  await carry(1990);
  await report({ kind: "closed" });
  expect((await progressOf(DAY)).closed).not.toBeNull();
});
