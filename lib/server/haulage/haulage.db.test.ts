import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { containerJobInputSchema } from "../../domain/model/haulage-records";
import { parseProblem } from "../../domain/model/problem";
import { haulageChanges } from "../../engine/haulage/changes";
import { writeCsv } from "../../files/sheets/write";
import { db } from "../db/client";
import { useTestDatabase } from "../db/testing";
import { haulagePart } from "../demo/haulage";
import { containerJobsStore } from "../import/haulage/jobs";
import { haulageSitesStore } from "../import/haulage/sites";
import { haulageTrucksStore } from "../import/haulage/trucks";
import { runImport } from "../import/run-import";
import { loadPlan } from "../plans/plans";
import { haulageProblemOf } from "./day-problem";
import { containerJobsOn, removeContainerJob, saveContainerJobs } from "./jobs";
import { listHaulageSites, removeHaulageSite, saveHaulageSites } from "./sites";
import { listTractors, saveTractors } from "./tractors";

useTestDatabase();

const [MONDAY, WEDNESDAY] = ["2027-03-01", "2027-03-03"];
const STORES = { sites: haulageSitesStore, trucks: haulageTrucksStore, jobs: containerJobsStore };

const importing = (store, file) => runImport(store, Buffer.from(file), { save: true, day: MONDAY }, "Ana");

async function importExamples() {
  for (const [name, store] of Object.entries(STORES))
    expect((await importing(store, readFileSync(`examples/haulage-${name}.csv`))).unusable).toEqual([]);
  return Object.fromEntries((await listHaulageSites()).map((site) => [site.name, site]));
}

const termsOf = ({ tasks }) =>
  Object.fromEntries(
    tasks.map((task) => [task.name, [task.type, task.trailerWaits, task.leavesTrailer, task.outsourcePrice]]),
  );

describe("a job that is entered once", () => {
  it("becomes a task on its first day, and another two days later", async () => {
    await importExamples();
    const first = await haulageProblemOf(MONDAY);
    expect(parseProblem(first).trucks).toHaveLength(3);
    expect(termsOf(first)).toMatchObject({
      "IM-1": [2, undefined, true, 150],
      "EX-1": [5, undefined, true, 90],
      "MT-1": [11, undefined, undefined, 70],
      "MT-2": [10, undefined, undefined, 25],
    });
    expect((await haulageProblemOf("2027-03-02")).tasks).toEqual([]);
    expect(termsOf(await haulageProblemOf(WEDNESDAY))).toEqual({
      "IM-1": [4, true, undefined, 100],
      "IM-2": [3, true, undefined, 70],
      "IM-3": [4, true, undefined, 80],
      "EX-1": [7, true, undefined, 130],
      "EX-2": [8, true, undefined, 150],
    });
  });

  it("goes from both days when it is removed, and the plan is told what changed", async () => {
    await importExamples();
    const before = await haulageProblemOf(WEDNESDAY);
    expect(haulageChanges(before, await haulageProblemOf(WEDNESDAY))).toEqual([]);
    await removeContainerJob((await containerJobsOn(MONDAY))[0].id);
    const [truck] = await listTractors();
    await saveTractors([{ ...truck, inService: false }], "Ana");
    expect(haulageChanges(before, await haulageProblemOf(WEDNESDAY))).toEqual(["1 job removed", "1 truck removed"]);
  });

  it("is refused with legs in the wrong order, at the wrong kind of site, or with a reference in use", async () => {
    const sites = await importExamples();
    const [{ id: _id, updatedAt: _at, updatedBy: _by, ...job }] = await containerJobsOn(MONDAY);
    const [out, back] = job.legs;
    const sameDay = containerJobInputSchema.safeParse({ ...job, legs: [out, { ...back, day: out.day }] });
    expect(sameDay.error.issues).toMatchObject([{ path: ["legs", 1, "day"] }]);
    await expect(saveContainerJobs([{ ...job, reference: "ex-1" }], "Ana")).rejects.toThrow(
      /already has the reference "EX-1"/,
    );
    const astray = { ...job, reference: "new", legs: [out, { ...back, to: sites["East depot"].id }] };
    await expect(saveContainerJobs([astray], "Ana")).rejects.toThrow(
      "East depot is a depot, but this leg goes to a port",
    );
  });
});

describe("a site that is in use", () => {
  it("cannot be removed, nor become another kind", async () => {
    const sites = await importExamples();
    await expect(removeHaulageSite(sites["West depot"].id)).rejects.toThrow(/base of H1 and H2/);
    await expect(removeHaulageSite(sites["Alder Foods"].id)).rejects.toThrow(/part of 1 job/);
    await expect(saveHaulageSites([{ ...sites["Alder Foods"], kind: "depot" }], "Ana")).rejects.toThrow(
      /must stay a customer/,
    );
  });

  it("is named when it has no position", async () => {
    const sites = await importExamples();
    await saveHaulageSites([{ ...sites["Alder Foods"], lat: undefined, lon: undefined }], "Ana");
    await expect(haulageProblemOf(MONDAY)).rejects.toThrow("Place Alder Foods on the map first");
  });
});

describe("haulage sheets", () => {
  it("import again unchanged from their own export", async () => {
    await importExamples();
    for (const [store, same] of [
      [STORES.sites, 8],
      [STORES.trucks, 3],
      [STORES.jobs, 7],
    ]) {
      const { counts } = await importing(store, writeCsv(await store.exportRows({ tx: db(), day: MONDAY })));
      expect(counts).toEqual({ add: 0, change: 0, remove: 0, same, unusable: 0 });
    }
  });

  it("keep what a file has no column for, and move both legs with the date", async () => {
    await importExamples();
    await importing(
      STORES.jobs,
      "Job;Type;Size;Origin;Warehouse;Destination;Price;Date\nim-1;IMP;40';harbour quay;Alder Foods;West depot;155,50;15.03.2027",
    );
    expect(await containerJobsOn("2027-03-17")).toMatchObject([
      {
        reference: "IM-1",
        legs: [{ day: "2027-03-15", pickup: [540, 600], outsourcePrice: 155.5 }, { outsourcePrice: 100 }],
      },
    ]);
    await importing(STORES.sites, "Name,Kind,Lat,Lon,40 ft trailers\nCanal yard,yard,1.3185,103.7585,5");
    expect((await listHaulageSites()).find(({ name }) => name === "Canal yard").trailers).toEqual({ 20: 1, 40: 5 });
  });

  it("list each row that cannot be used, with the cause, and read the rest", async () => {
    await importExamples();
    const { counts, unusable } = await importing(
      STORES.jobs,
      `Reference,Kind,Size,From,Customer,To,Carrier price,Second leg date
A,Import,45,Harbour quay,Alder Foods,West depot,100,
B,Import,40,Harbour quay,,West depot,100,
C,Export,40,Harbour quay,Alder Foods,West depot,100,
D,Import,40,Harbour quay,Alder Fods,West depot,100,
E,Import,40,Harbour quay,Alder Foods,West depot,100,2027-03-01
F,Empty,20,West depot,,West depot,100,
G,Empty,20,West depot,,Harbour quay,100,`,
    );
    expect(counts).toMatchObject({ add: 1, unusable: 6 });
    expect(unusable.map(({ cause }) => cause)).toEqual([
      expect.stringMatching(/^Size .45. is not 20 or 40/),
      "Customer is blank, and an import needs one",
      "Harbour quay is a port, but this leg goes from a depot",
      expect.stringMatching(/Did you mean .Alder Foods./),
      "The second leg, on 2027-03-01, must be later than the first, on 2027-03-01",
      "To is where the container already is",
    ]);
  });
});

describe("the haulage demo", () => {
  const step = (work) => db().$transaction(work);

  it("has all twelve task types and a sound plan, also a week later, and clears completely", async () => {
    await step((tx) => haulagePart.load(tx, MONDAY));
    await step((tx) => haulagePart.move(tx, "2027-03-08", MONDAY));
    expect(await containerJobsOn(MONDAY)).toEqual([]);
    const { problem, figures } = await loadPlan("2027-03-08", "haulage");
    expect(new Set(problem.tasks.map(({ type }) => type)).size).toBe(12);
    expect(figures.brokenRules).toBe(0);
    expect(figures.trucks).toBeGreaterThan(2);
    await step((tx) => haulagePart.clear(tx));
    expect([await db().haulageSite.count(), await db().containerJob.count(), await db().plan.count()]).toEqual([
      0, 0, 0,
    ]);
  });

  it("leaves a day alone once someone has changed a job on it", async () => {
    await step((tx) => haulagePart.load(tx, MONDAY));
    await saveContainerJobs((await containerJobsOn(MONDAY)).slice(0, 1), "Ana");
    await step((tx) => haulagePart.move(tx, "2027-03-02", MONDAY));
    expect(await containerJobsOn(MONDAY)).toHaveLength(40);
  });
});
