import type { StationInput, StationRecord, ToSave } from "../../domain/model/company";
import { LIMITS } from "../../domain/model/limits";
import { compareNames } from "../../domain/model/station-labels";
import { db, type Transaction } from "../db/client";
import { siteColumns, siteFields, windowColumns, windowFields } from "../db/columns";
import type { Station } from "../db/generated/client";
import { mirrorOf } from "../db/mirror";
import { inTransaction, newId, present, stampOf, takeTurn, upsertRows } from "../db/rows";
import { HttpError } from "../http/http-error";
import { checkFresh, checkNoOrders, checkUnique, found } from "./record-checks";

function toRecord(row: Station): StationRecord {
  const hasWindow = row.earliest !== null || row.latest !== null;
  return {
    ...stampOf(row),
    name: row.name,
    ...siteFields(row),
    ...present({ phone: row.phone, notes: row.notes }),
    ...(hasWindow && { window: windowFields(row) }),
  };
}

const mirror = mirrorOf(
  "Station",
  async (ids, tx) => (await tx.station.findMany({ where: { id: { in: ids } } })).map(toRecord),
  (a, b) => compareNames(a.name, b.name) || compareNames(a.code ?? "", b.code ?? "") || (a.id < b.id ? -1 : 1),
);

export const listStations = (tx: Transaction = db()): Promise<StationRecord[]> => mirror(tx);

export async function getStation(id: string, tx: Transaction = db()): Promise<StationRecord> {
  return toRecord(found(await tx.station.findUnique({ where: { id } }), "station"));
}

/** Those that are replaced, or whose code is wanted. For many, the whole list is quicker. */
async function stationsTouchedBy(saving: ToSave<StationInput>[], tx: Transaction): Promise<StationRecord[]> {
  if (saving.length > 1) return listStations(tx);
  const codes = saving.flatMap(({ code }) => code?.toLowerCase() ?? []);
  const coded =
    codes.length > 0 ? await tx.station.findMany({ where: { code: { in: codes, mode: "insensitive" } } }) : [];
  const replaced = await tx.station.findMany({ where: { id: { in: saving.flatMap(({ id }) => id ?? []) } } });
  const rows = [...replaced, ...coded.filter(({ id }) => id !== replaced[0]?.id)];
  // A database's idea of case may stop at plain letters.
  return codes.some((code) => /[^ -~]/.test(code)) ? listStations(tx) : rows.map(toRecord);
}

/** Adds or replaces stations, and returns their ids in the same order. */
export function saveStations(stations: ToSave<StationInput>[], by: string, tx?: Transaction): Promise<string[]> {
  return inTransaction(tx, async (tx) => {
    await takeTurn(tx, "stations");
    const stored = await stationsTouchedBy(stations, tx);
    checkFresh("station", stations, stored);
    checkUnique("station", "code", stations, stored);
    const rows = stations.map((station) => ({
      id: station.id ?? newId("station"),
      name: station.name ?? "",
      ...siteColumns(station),
      phone: station.phone ?? null,
      notes: station.notes || null,
      ...windowColumns(station.window),
      updatedAt: new Date(),
      updatedBy: by,
    }));
    const added = new Set([...stored, ...rows].map(({ id }) => id)).size - stored.length;
    if (added > 0 && added + (await tx.station.count()) > LIMITS.sites) {
      throw new HttpError(422, `There can be ${LIMITS.sites.toLocaleString("en")} stations at most.`);
    }
    await upsertRows(tx, "Station", ["id"], rows);
    return rows.map(({ id }) => id);
  });
}

export function removeStation(id: string, { withOrders = false } = {}, tx?: Transaction): Promise<void> {
  return inTransaction(tx, async (tx) => {
    const { name } = await getStation(id, tx);
    if (!withOrders) checkNoOrders(name || "This station", await tx.order.count({ where: { stationId: id } }));
    await tx.station.delete({ where: { id } });
  });
}
