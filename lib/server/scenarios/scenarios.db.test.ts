import { beforeEach, expect, test } from "vitest";
import { saveTerminals } from "../company/terminals";
import { listTrucks, saveTrucks } from "../company/trucks";
import { useTestDatabase } from "../db/testing";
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
