import type { ToSave } from "../../domain/model/company";
import type { TractorInput, TractorRecord } from "../../domain/model/haulage-records";
import { compareNames } from "../../domain/model/station-labels";
import { checkFresh, checkUnique, fieldFault, found } from "../company/record-checks";
import { db, type Transaction } from "../db/client";
import type { Tractor } from "../db/generated/client";
import { inTransaction, newId, present, stampOf, upsertRows } from "../db/rows";
import { takeHaulageTurn } from "./sites";

function toRecord(row: Tractor): TractorRecord {
  const { name, terminalId: terminal, shiftStart, shiftEnd, returns, inService } = row;
  const cost = present({ fixed: row.fixedCost, perKm: row.costPerKm });
  return { ...stampOf(row), name, terminal, shift: [shiftStart, shiftEnd], returns, cost, inService };
}

export async function listTractors(tx: Transaction = db()): Promise<TractorRecord[]> {
  return (await tx.tractor.findMany()).map(toRecord).sort((a, b) => compareNames(a.name, b.name));
}

export async function getTractor(id: string, tx: Transaction = db()): Promise<TractorRecord> {
  return toRecord(found(await tx.tractor.findUnique({ where: { id } }), "truck"));
}

/** Adds or replaces tractors, and returns their ids in the same order. */
export function saveTractors(tractors: ToSave<TractorInput>[], by: string, tx?: Transaction): Promise<string[]> {
  return inTransaction(tx, async (tx) => {
    await takeHaulageTurn(tx);
    const stored = await listTractors(tx);
    checkFresh("truck", tractors, stored);
    checkUnique("truck", "name", tractors, stored);
    const sites = new Set((await tx.haulageSite.findMany({ select: { id: true } })).map(({ id }) => id));
    const astray = tractors.find(({ terminal }) => !sites.has(terminal));
    if (astray) throw fieldFault(400, "terminal", `There is no site with the id "${astray.terminal}".`);
    const rows = tractors.map((tractor) => ({
      id: tractor.id ?? newId("tractor"),
      name: tractor.name,
      terminalId: tractor.terminal,
      shiftStart: tractor.shift[0],
      shiftEnd: tractor.shift[1],
      returns: tractor.returns ?? false,
      fixedCost: tractor.cost?.fixed ?? null,
      costPerKm: tractor.cost?.perKm ?? null,
      inService: tractor.inService ?? true,
      updatedAt: new Date(),
      updatedBy: by,
    }));
    await upsertRows(tx, "Tractor", ["id"], rows);
    return rows.map(({ id }) => id);
  });
}

export async function removeTractor(id: string, tx: Transaction = db()): Promise<void> {
  await getTractor(id, tx);
  await tx.tractor.delete({ where: { id } });
}
