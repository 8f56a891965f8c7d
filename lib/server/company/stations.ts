import type { StationInput, StationRecord, ToSave } from "../../domain/model/company";
import { LIMITS } from "../../domain/model/limits";
import { compareNames } from "../../domain/model/station-labels";
import { db, type Transaction } from "../db/client";
import { siteColumns, siteFields, windowColumns, windowFields } from "../db/columns";
import type { Station } from "../db/generated/client";
import { inTransaction, newId, stampOf, takeTurn, upsertRows } from "../db/rows";
import { HttpError } from "../http/http-error";
import { checkFresh, checkNoOrders, checkUnique, found } from "./record-checks";

function toRecord(row: Station): StationRecord {
  const hasWindow = row.earliest !== null || row.latest !== null;
  return { ...stampOf(row), name: row.name, ...siteFields(row), ...(hasWindow && { window: windowFields(row) }) };
}

export async function listStations(tx: Transaction = db()): Promise<StationRecord[]> {
  const rows = await tx.station.findMany({ orderBy: { id: "asc" } });
  return rows.map(toRecord).sort((a, b) => compareNames(a.name, b.name) || compareNames(a.code ?? "", b.code ?? ""));
}

export async function getStation(id: string, tx: Transaction = db()): Promise<StationRecord> {
  return toRecord(found(await tx.station.findUnique({ where: { id } }), "station"));
}

/** Adds or replaces stations, and returns their ids in the same order. */
export function saveStations(stations: ToSave<StationInput>[], by: string, tx?: Transaction): Promise<string[]> {
  return inTransaction(tx, async (tx) => {
    await takeTurn(tx, "stations");
    const stored = await listStations(tx);
    checkFresh("station", stations, stored);
    checkUnique("station", "code", stations, stored);
    const rows = stations.map((station) => ({
      id: station.id ?? newId("station"),
      name: station.name ?? "",
      ...siteColumns(station),
      ...windowColumns(station.window),
      updatedAt: new Date(),
      updatedBy: by,
    }));
    if (new Set([...stored, ...rows].map(({ id }) => id)).size > LIMITS.sites) {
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
