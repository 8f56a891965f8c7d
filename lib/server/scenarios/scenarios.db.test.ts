import { beforeEach, expect, test } from "vitest";
import { changesToMake } from "../../domain/scenarios/apply";
import { changedSince } from "../../domain/scenarios/basis";
import { saveTerminals } from "../company/terminals";
import { listTrucks, saveTrucks } from "../company/trucks";
import { useTestDatabase } from "../db/testing";
import { basisOf } from "./basis";
import { adoptFleet, getScenario, previewAdoption, saveScenario } from "./scenarios";

useTestDatabase();

const truck = (name, more) => ({ id: name, name, terminal: "depot", compartments: [{ litres: 1000 }], ...more });
const CHANGES = [
  { kind: "remove-trucks", trucks: ["Sold"] },
  { kind: "meters", trucks: ["Unmetered"], metered: true },
  { kind: "add-trucks", count: 1, terminal: "depot", truck: { name: "Parked", compartments: [{ litres: 5000 }] } },
  { kind: "scale-demand", percent: 200 },
];

beforeEach(async () => {
  await saveTerminals([{ id: "depot", name: "Depot", lat: 1, lon: 103 }], "test");
  const unmetered = truck("Unmetered", { metered: false, shift: [300, 900], tags: ["small"], cost: { fixed: 90 } });
  await saveTrucks([truck("Kept"), truck("Parked", { inService: false }), truck("Sold"), unmetered], "test");
});

test("live trucks change only on adoption, and only as the preview said", async () => {
  const before = await listTrucks();
  const { id } = await saveScenario({ name: "Renewal", changes: CHANGES }, "manager");
  const preview = await previewAdoption(id);
  expect(preview).toMatchObject({ added: ["Parked 2"], changed: ["Unmetered"], retired: ["Sold"] });
  expect(await listTrucks()).toEqual(before);

  await adoptFleet(id, preview.token, "manager");
  const stamp = { updatedAt: expect.any(String), updatedBy: "manager" };
  expect(await listTrucks()).toEqual([
    before[0],
    before[1],
    expect.objectContaining({ name: "Parked 2", inService: true, compartments: [{ litres: 5000 }] }),
    { ...before[2], inService: false, ...stamp },
    { ...before[3], metered: true, ...stamp },
  ]);
  expect((await getScenario(id)).adoptedAt).toBeDefined();
  await expect(adoptFleet(id, preview.token, "manager")).rejects.toMatchObject({ status: 409 });
});

test("a scenario keeps its days, refuses a taken name, and notices another's edit", async () => {
  const days = { from: "2026-03-02", to: "2026-03-08" };
  const saved = await saveScenario({ name: "Week", days, changes: CHANGES }, "one");
  expect(await getScenario(saved.id)).toMatchObject({ days, changes: CHANGES });
  await expect(saveScenario({ name: "week", changes: [] }, "two")).rejects.toThrow("Another scenario has the name");
  await saveScenario({ ...saved, changes: [] }, "two");
  await expect(saveScenario(saved, "one")).rejects.toThrow("changed by two");
});

test("adoption shows old and new values, and what it has done is not done again", async () => {
  const changes = [{ kind: "scale-capacity", trucks: ["Kept"], percent: 150 }, CHANGES[2], CHANGES[3]];
  const { id } = await saveScenario({ name: "Larger", changes }, "manager");
  const { details, token } = await previewAdoption(id);
  expect(details).toEqual([
    { truck: "Kept", field: "Compartments", before: "1,000", after: "1,500" },
    { truck: "Parked 2", field: "Terminal", after: "Depot" },
    { truck: "Parked 2", field: "Compartments", after: "5,000" },
  ]);
  await adoptFleet(id, token, "manager");
  expect(await previewAdoption(id)).toMatchObject({ added: [], changed: [] });
  expect(changesToMake(await getScenario(id))).toEqual([CHANGES[3]]);

  const amended = await saveScenario({ id, name: "Larger", changes: [...changes, CHANGES[2]] }, "manager");
  expect(changesToMake(amended)).toEqual([CHANGES[3], CHANGES[2]]);
});

test("a basis changes with what a study reads, and says which part", async () => {
  const { id } = await saveScenario({ name: "Mine", changes: [] }, "manager");
  const of = { from: "2026-03-02", to: "2026-03-03", scenarios: id };
  const then = await basisOf(of);
  const changed = async () => changedSince(then, await basisOf(of));
  await saveScenario({ name: "Another", changes: CHANGES }, "manager");
  await saveTrucks([truck("Kept"), truck("Parked", { inService: false, maxTrips: 3 })], "someone else");
  expect(await changed()).toEqual([]);
  await saveTrucks([truck("Sold", { inService: false })], "test");
  await saveScenario({ id, name: "Mine", changes: CHANGES }, "manager");
  expect(await changed()).toEqual(["trucks", "scenarios"]);
});
