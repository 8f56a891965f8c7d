import type { ToSave } from "../../domain/model/company";
import { type HaulageSiteInput, type HaulageSiteRecord, SITE_KIND_NAMES } from "../../domain/model/haulage-records";
import type { Period } from "../../domain/model/site";
import { compareNames } from "../../domain/model/station-labels";
import { countText } from "../../domain/model/words";
import { checkFresh, checkUnique, fieldFault, found, listNames } from "../company/record-checks";
import { db, type Transaction } from "../db/client";
import { placeColumns, unlessEmpty } from "../db/columns";
import type { HaulageSite } from "../db/generated/client";
import { inTransaction, newId, present, stampOf, takeTurn, upsertRows } from "../db/rows";
import { HttpError } from "../http/http-error";

/** Sites, tractors and jobs are checked against each other, so all their writes take one turn. */
export const takeHaulageTurn = (tx: Transaction) => takeTurn(tx, "haulage");

function toRecord(row: HaulageSite): HaulageSiteRecord {
  const { name, kind, address, lat, lon, x, y, stopMinutes, trailers20, trailers40 } = row;
  const trailers = trailers20 === null || trailers40 === null ? null : { 20: trailers20, 40: trailers40 };
  const open = unlessEmpty(row.open as Period[]);
  return { ...stampOf(row), name, kind, ...present({ address, lat, lon, x, y, stopMinutes, open, trailers }) };
}

export async function listHaulageSites(tx: Transaction = db()): Promise<HaulageSiteRecord[]> {
  return (await tx.haulageSite.findMany()).map(toRecord).sort((a, b) => compareNames(a.name, b.name));
}

export async function getHaulageSite(id: string, tx: Transaction = db()): Promise<HaulageSiteRecord> {
  return toRecord(found(await tx.haulageSite.findUnique({ where: { id } }), "site"));
}

const countJobsAt = (tx: Transaction, id: string) =>
  tx.containerJob.count({ where: { legs: { some: { OR: [{ fromId: id }, { toId: id }] } } } });

/** Why a stored site cannot become another kind of site, if it cannot: its jobs would be of no task type. */
export async function whyKindStays(tx: Transaction, site: HaulageSiteRecord): Promise<string | undefined> {
  const jobs = await countJobsAt(tx, site.id);
  const kind = SITE_KIND_NAMES[site.kind].toLowerCase();
  return jobs > 0 ? `${site.name} must stay a ${kind}, as it is one in ${countText(jobs, "job")}` : undefined;
}

/** Adds or replaces sites, and returns their ids in the same order. */
export function saveHaulageSites(sites: ToSave<HaulageSiteInput>[], by: string, tx?: Transaction): Promise<string[]> {
  return inTransaction(tx, async (tx) => {
    await takeHaulageTurn(tx);
    const stored = await listHaulageSites(tx);
    checkFresh("site", sites, stored);
    checkUnique("site", "name", sites, stored);
    const storedById = new Map(stored.map((site) => [site.id, site]));
    for (const { id = "", kind } of sites) {
      const before = storedById.get(id);
      const refusal = before && before.kind !== kind && (await whyKindStays(tx, before));
      if (refusal) throw fieldFault(409, "kind", refusal);
    }
    const rows = sites.map((site) => ({
      id: site.id ?? newId("site"),
      name: site.name,
      kind: site.kind,
      ...placeColumns(site),
      trailers20: site.trailers?.[20] ?? null,
      trailers40: site.trailers?.[40] ?? null,
      updatedAt: new Date(),
      updatedBy: by,
    }));
    await upsertRows(tx, "HaulageSite", ["id"], rows);
    return rows.map(({ id }) => id);
  });
}

export function removeHaulageSite(id: string, tx?: Transaction): Promise<void> {
  return inTransaction(tx, async (tx) => {
    await takeHaulageTurn(tx);
    const { name } = await getHaulageSite(id, tx);
    const tractors = await tx.tractor.findMany({ where: { terminalId: id }, orderBy: { name: "asc" } });
    if (tractors.length > 0)
      throw new HttpError(409, `${name} is the base of ${listNames(tractors)}. Move or remove its trucks first.`);
    const jobs = await countJobsAt(tx, id);
    if (jobs > 0)
      throw new HttpError(409, `${name} is part of ${countText(jobs, "job")}. Change or remove its jobs first.`);
    await tx.haulageSite.delete({ where: { id } });
  });
}
