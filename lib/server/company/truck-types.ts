import type { ToSave } from "../../domain/model/company";
import { compareNames } from "../../domain/model/station-labels";
import type { TruckBuild, TruckType } from "../../domain/scenarios/scenario";
import { db, type Transaction } from "../db/client";
import type { TruckType as Row } from "../db/generated/client";
import { inTransaction, newId, stampOf, takeTurn } from "../db/rows";
import { checkFresh, checkUnique, found } from "./record-checks";

const toRecord = (row: Row): TruckType => ({ ...(row.build as TruckBuild), name: row.name, ...stampOf(row) });

export async function listTruckTypes(tx: Transaction = db()): Promise<TruckType[]> {
  return (await tx.truckType.findMany()).map(toRecord).sort((a, b) => compareNames(a.name, b.name));
}

export function saveTruckType(type: ToSave<TruckBuild>, by: string, outer?: Transaction): Promise<TruckType> {
  return inTransaction(outer, async (tx) => {
    await takeTurn(tx, "truck types");
    const stored = await listTruckTypes(tx);
    checkFresh("truck type", [type], stored);
    checkUnique("truck type", "name", [type], stored);
    const { id = newId("type"), name, updatedAt: _read, ...build } = type;
    const row = { id, name, build, updatedAt: new Date(), updatedBy: by };
    return toRecord(await tx.truckType.upsert({ where: { id }, create: row, update: row }));
  });
}

export async function removeTruckType(id: string): Promise<void> {
  found((await db().truckType.deleteMany({ where: { id } })).count, "truck type");
}

export async function getTruckType(id: string): Promise<TruckType> {
  return toRecord(found(await db().truckType.findUnique({ where: { id } }), "truck type"));
}
