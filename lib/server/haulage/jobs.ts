import { dateToDay, dayToDate } from "../../domain/model/calendar";
import type { ToSave } from "../../domain/model/company";
import {
  type ContainerJobInput,
  type ContainerJobRecord,
  type ContainerLeg,
  misplacedEnd,
} from "../../domain/model/haulage-records";
import type { Period } from "../../domain/model/site";
import { compareNames } from "../../domain/model/station-labels";
import { checkFresh, fieldFault, found } from "../company/record-checks";
import { db, type Prisma, type Transaction } from "../db/client";
import { inTransaction, newId, present, stampOf, upsertRows } from "../db/rows";
import { listHaulageSites, takeHaulageTurn } from "./sites";

const WITH_LEGS = { include: { legs: { orderBy: { position: "asc" } } } } as const;
type Row = Prisma.ContainerJobGetPayload<typeof WITH_LEGS>;

const periodFrom = (from: number | null, until: number | null): Period | null =>
  from === null || until === null ? null : [from, until];

function toLeg(row: Row["legs"][number]): ContainerLeg {
  const pickup = periodFrom(row.pickupFrom, row.pickupUntil);
  const delivery = periodFrom(row.deliveryFrom, row.deliveryUntil);
  const { fromId: from, toId: to, ownCost, outsourcePrice } = row;
  return { day: dateToDay(row.day), from, to, ...present({ pickup, delivery, ownCost }), outsourcePrice };
}

function toRecord(row: Row): ContainerJobRecord {
  const { reference, kind } = row;
  return { ...stampOf(row), reference, kind, size: row.size === 20 ? "20" : "40", legs: row.legs.map(toLeg) };
}

async function jobsWhere(where: Prisma.ContainerJobWhereInput, tx: Transaction): Promise<ContainerJobRecord[]> {
  const rows = await tx.containerJob.findMany({ where, ...WITH_LEGS });
  return rows.map(toRecord).sort((a, b) => compareNames(a.reference, b.reference));
}

/** The jobs that have a leg on this day. */
export const containerJobsOn = (day: string, tx: Transaction = db()) =>
  jobsWhere({ legs: { some: { day: dayToDate(day) } } }, tx);

/** The stored jobs that have one of these references, whatever its case. */
export async function containerJobsCalled(references: string[], tx: Transaction = db()) {
  const rows = await tx.$queryRaw<{ id: string }[]>`
    SELECT "id" FROM "ContainerJob" WHERE lower("reference") IN (SELECT lower(unnest(${references}::text[])))`;
  return jobsWhere({ id: { in: rows.map(({ id }) => id) } }, tx);
}

export async function getContainerJob(id: string, tx: Transaction = db()): Promise<ContainerJobRecord> {
  return toRecord(found(await tx.containerJob.findUnique({ where: { id }, ...WITH_LEGS }), "job"));
}

async function checkJobs(jobs: ToSave<ContainerJobInput>[], tx: Transaction): Promise<void> {
  const replaced = new Set(jobs.flatMap(({ id }) => id ?? []));
  checkFresh("job", jobs, await jobsWhere({ id: { in: [...replaced] } }, tx));
  const namesakes = await containerJobsCalled(
    jobs.map(({ reference }) => reference),
    tx,
  );
  const other = namesakes.find(({ id }) => !replaced.has(id));
  if (other)
    throw fieldFault(
      409,
      "reference",
      `The job of ${other.legs[0].day} already has the reference "${other.reference}".`,
    );
  const sites = new Map((await listHaulageSites(tx)).map((site) => [site.id, site]));
  for (const job of jobs) {
    const fault = misplacedEnd(job, sites);
    if (fault) throw fieldFault(400, fault.path, fault.message);
  }
}

/** Adds or replaces jobs with their legs, and returns their ids in the same order. */
export function saveContainerJobs(jobs: ToSave<ContainerJobInput>[], by: string, tx?: Transaction): Promise<string[]> {
  return inTransaction(tx, async (tx) => {
    await takeHaulageTurn(tx);
    await checkJobs(jobs, tx);
    const ids = jobs.map(({ id }) => id ?? newId("job"));
    const stamp = { updatedAt: new Date(), updatedBy: by };
    const rows = jobs.map(({ reference, kind, size }, index) => ({
      id: ids[index],
      reference,
      kind,
      size: Number(size),
      ...stamp,
    }));
    const legs = jobs.flatMap((job, index) =>
      job.legs.map((leg, position) => ({
        jobId: ids[index],
        position,
        day: leg.day,
        fromId: leg.from,
        toId: leg.to,
        pickupFrom: leg.pickup?.[0] ?? null,
        pickupUntil: leg.pickup?.[1] ?? null,
        deliveryFrom: leg.delivery?.[0] ?? null,
        deliveryUntil: leg.delivery?.[1] ?? null,
        ownCost: leg.ownCost ?? null,
        outsourcePrice: leg.outsourcePrice,
      })),
    );
    await upsertRows(tx, "ContainerJob", ["id"], rows);
    await tx.containerLeg.deleteMany({ where: { jobId: { in: ids } } });
    await upsertRows(tx, "ContainerLeg", ["jobId", "position"], legs);
    return ids;
  });
}

export async function removeContainerJob(id: string, tx: Transaction = db()): Promise<void> {
  await getContainerJob(id, tx);
  await tx.containerJob.delete({ where: { id } });
}
