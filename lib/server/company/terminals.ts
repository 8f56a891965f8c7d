import type { TerminalInput, TerminalRecord, ToSave } from "../../domain/model/company";
import { TERMINAL_FIELDS } from "../../domain/model/site-fields";
import { compareNames } from "../../domain/model/station-labels";
import { db, type Transaction } from "../db/client";
import { siteColumns, siteFields } from "../db/columns";
import type { Terminal } from "../db/generated/client";
import { inTransaction, newId, stampOf, takeTurn, upsertRows } from "../db/rows";
import { HttpError } from "../http/http-error";
import { checkFresh, checkUnique, found, listNames } from "./record-checks";

const toRecord = (row: Terminal): TerminalRecord => ({
  ...stampOf(row),
  name: row.name,
  ...siteFields(row, TERMINAL_FIELDS),
});

export async function listTerminals(tx: Transaction = db()): Promise<TerminalRecord[]> {
  const rows = await tx.terminal.findMany();
  return rows.map(toRecord).sort((a, b) => compareNames(a.name, b.name));
}

export async function getTerminal(id: string, tx: Transaction = db()): Promise<TerminalRecord> {
  return toRecord(found(await tx.terminal.findUnique({ where: { id } }), "terminal"));
}

/** Adds or replaces terminals, and returns their ids in the same order. */
export function saveTerminals(terminals: ToSave<TerminalInput>[], by: string, tx?: Transaction): Promise<string[]> {
  return inTransaction(tx, async (tx) => {
    await takeTurn(tx, "terminals");
    const stored = await listTerminals(tx);
    checkFresh("terminal", terminals, stored);
    checkUnique("terminal", "name", terminals, stored);
    checkUnique("terminal", "code", terminals, stored);
    const rows = terminals.map((terminal) => ({
      id: terminal.id ?? newId("terminal"),
      name: terminal.name,
      ...siteColumns(terminal, TERMINAL_FIELDS),
      updatedAt: new Date(),
      updatedBy: by,
    }));
    await upsertRows(tx, "Terminal", ["id"], rows);
    return rows.map(({ id }) => id);
  });
}

export function removeTerminal(id: string, tx?: Transaction): Promise<void> {
  return inTransaction(tx, async (tx) => {
    const { name } = await getTerminal(id, tx);
    const trucks = await tx.truck.findMany({ where: { terminalId: id }, orderBy: { name: "asc" } });
    if (trucks.length > 0) {
      throw new HttpError(409, `${name} is the base of ${listNames(trucks)}. Move or remove its trucks first.`);
    }
    const drivers = await tx.driver.findMany({ where: { terminalId: id }, orderBy: { name: "asc" } });
    if (drivers.length > 0)
      throw new HttpError(409, `${name} is the base of ${listNames(drivers)}. Move or remove its drivers first.`);
    const stranded = await tx.truck.findMany({ where: { loadsAt: { equals: [id] } }, orderBy: { name: "asc" } });
    if (stranded.length > 0)
      throw new HttpError(
        409,
        `${name} is the only terminal of ${listNames(stranded)}. Let them load elsewhere first.`,
      );
    await tx.$executeRaw`UPDATE "Truck" SET "loadsAt" = array_remove("loadsAt", ${id}) WHERE ${id} = ANY("loadsAt")`;
    await tx.terminal.delete({ where: { id } });
  });
}
