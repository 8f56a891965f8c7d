import { dateToDay } from "../../domain/model/calendar";
import type { ToSave } from "../../domain/model/company";
import { SUPPLY_FIELDS } from "../../domain/supply/fields";
import { rackKey, type SupplyInput, type SupplyRecord } from "../../domain/supply/terms";
import { checkFresh, checkKnown, fieldFault, found, idsOf } from "../company/record-checks";
import { db, type Prisma, type Transaction } from "../db/client";
import { fieldColumns, storedFields } from "../db/columns";
import type { Supply } from "../db/generated/client";
import { inTransaction, newId, stampOf, takeTurn, upsertRows } from "../db/rows";

const toRecord = (row: Supply): SupplyRecord => ({
  ...stampOf(row),
  terminal: row.terminalId,
  product: row.productId,
  from: dateToDay(row.firstDay),
  ...(row.lastDay && { to: dateToDay(row.lastDay) }),
  ...storedFields(SUPPLY_FIELDS, row),
});

/** The earliest first. */
export async function listSupply(tx: Transaction = db(), where: Prisma.SupplyWhereInput = {}): Promise<SupplyRecord[]> {
  return (
    await tx.supply.findMany({ where, orderBy: [{ firstDay: "asc" }, { terminalId: "asc" }, { productId: "asc" }] })
  ).map(toRecord);
}

export async function getSupply(id: string, tx: Transaction = db()): Promise<SupplyRecord> {
  return toRecord(found(await tx.supply.findUnique({ where: { id } }), "supply entry"));
}

export const termsKey = (terms: SupplyInput) => `${rackKey(terms)} ${terms.from} ${terms.to}`;

/** Adds or replaces terms, and returns their ids. New ones take the place of those for the same rack and days. */
export function saveSupply(all: ToSave<SupplyInput>[], by: string, tx?: Transaction): Promise<string[]> {
  return inTransaction(tx, async (tx) => {
    await takeTurn(tx, "supply");
    const stored = await listSupply(tx);
    checkFresh("supply entry", all, stored);
    const idsByKey = new Map(stored.map((terms) => [termsKey(terms), terms.id]));
    const [terminals, products] = [idsOf(await tx.terminal.findMany()), idsOf(await tx.product.findMany())];
    const rows = all.map((terms) => {
      const twin = idsByKey.get(termsKey(terms));
      const { id = twin ?? newId("supply"), terminal: terminalId, product: productId, from, to = null } = terms;
      if (twin && twin !== id) throw fieldFault(409, "from", "There are other terms for the same days.");
      checkKnown(terminals, "terminal", "terminal", [terminalId]);
      checkKnown(products, "product", "product", [productId]);
      return {
        id,
        terminalId,
        productId,
        firstDay: from,
        lastDay: to,
        ...fieldColumns(SUPPLY_FIELDS, terms),
        updatedAt: new Date(),
        updatedBy: by,
      };
    });
    await upsertRows(tx, "Supply", ["id"], rows);
    return rows.map(({ id }) => id);
  });
}

export async function removeSupply(id: string): Promise<void> {
  found((await db().supply.deleteMany({ where: { id } })).count, "supply entry");
}
