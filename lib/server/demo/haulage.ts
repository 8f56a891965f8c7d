import { misplacedEnd } from "../../domain/model/haulage-records";
import { solve } from "../../engine/solve/solve";
import type { Transaction } from "../db/client";
import { haulageProblemOf } from "../haulage/day-problem";
import { containerJobsCalled, containerJobsOn, saveContainerJobs } from "../haulage/jobs";
import { listHaulageSites, saveHaulageSites } from "../haulage/sites";
import { saveTractors } from "../haulage/tractors";
import { listPlans, loadPlan, planInfo, removePlan, savePlan } from "../plans/plans";
import { log } from "../system/log";
import { DEMO_HAULAGE_SITES, DEMO_TRACTORS, demoContainerJobs } from "./haulage-company";
import { DEMO_AUTHOR, DEMO_PREFIX, type DemoPart } from "./part";

/** Enough for a good plan, and few enough for a quick first start. */
const ITERATIONS = 3000;

const isDemo = { startsWith: DEMO_PREFIX };

export const haulagePart: DemoPart = {
  async load(tx, today) {
    if ((await tx.haulageSite.count()) > 0) return;
    await saveHaulageSites(DEMO_HAULAGE_SITES, DEMO_AUTHOR, tx);
    await saveTractors(DEMO_TRACTORS, DEMO_AUTHOR, tx);
    await fillDay(tx, today);
  },

  async move(tx, today, previous) {
    if (await isUntouched(tx, previous)) {
      const ids = (await containerJobsOn(previous, tx)).map(({ id }) => id);
      await removePlan(previous, "haulage", undefined, tx);
      await tx.containerJob.deleteMany({ where: { id: { in: ids } } });
    }
    if ((await isUntouched(tx, today)) && !(await planInfo(today, "haulage", tx))) await fillDay(tx, today);
  },

  async clear(tx) {
    for (const { day } of (await listPlans({ kind: "haulage" }, tx)).items) {
      const tasks = (await loadPlan(day, "haulage", tx))?.problem.tasks ?? [];
      if (tasks.every(({ id }) => id.startsWith(DEMO_PREFIX))) await removePlan(day, "haulage", undefined, tx);
    }
    await tx.containerJob.deleteMany({ where: { id: isDemo } });
    await tx.tractor.deleteMany({ where: { id: isDemo } });
    // A site that the user's own records refer to has become theirs.
    const none = { none: {} };
    await tx.haulageSite.deleteMany({ where: { id: isDemo, tractors: none, legsFrom: none, legsTo: none } });
  },
};

async function isUntouched(tx: Transaction, day: string): Promise<boolean> {
  const plan = await planInfo(day, "haulage", tx);
  if (plan && (plan.savedBy !== DEMO_AUTHOR || plan.published)) return false;
  return (await containerJobsOn(day, tx)).every(({ updatedBy }) => updatedBy === DEMO_AUTHOR);
}

async function fillDay(tx: Transaction, day: string): Promise<void> {
  const sites = new Map((await listHaulageSites(tx)).map((site) => [site.id, site]));
  const possible = demoContainerJobs(day).filter((job) => !misplacedEnd(job, sites));
  const namesakes = await containerJobsCalled(
    possible.map(({ reference }) => reference),
    tx,
  );
  if (possible.length === 0 || namesakes.length > 0) return;
  await saveContainerJobs(
    possible.map((job) => ({ ...job, id: `${DEMO_PREFIX}${day}-${job.reference}` })),
    DEMO_AUTHOR,
    tx,
  );
  try {
    const problem = await haulageProblemOf(day, tx);
    const plan = await solve(problem, { iterations: ITERATIONS, seed: 1 });
    await savePlan(day, { plan, problem, baseRevision: null, by: DEMO_AUTHOR }, tx);
  } catch (error) {
    // A user may have chosen a road service that is down. That must not keep the server from starting.
    log.warn({ day, cause: String(error) }, "The demo's container jobs could not be planned");
  }
}
