import { SUPPLY_FIELDS } from "../../../domain/supply/fields";
import { type SupplyInput, supplyInputSchema, termsOn } from "../../../domain/supply/terms";
import { withoutRepeats } from "../../../files/import/table";
import { type SupplyRow, supplyTable } from "../../../files/import/tables/supply";
import { listProducts } from "../../company/products";
import type { Transaction } from "../../db/client";
import { listSupply, saveSupply, termsKey } from "../../supply/terms";
import {
  changeOf,
  checked,
  columnsByPath,
  fieldCells,
  keepingAbsent,
  sheetOf,
  type TableStore,
  usableRows,
} from "../store";
import { byId, labelled, namedTerminals } from "./references";

async function referencesOf(tx: Transaction) {
  const [terminals, products] = [await namedTerminals(tx), labelled(await listProducts(tx))];
  const named = byId<{ id: string; name: string }>([...terminals, ...products]);
  const cellsOf = (terms: SupplyInput) => {
    const [terminal, product] = [terms.terminal, terms.product].map((id) => named.get(id)?.name);
    return { terminal, product, from: terms.from, to: terms.to, ...fieldCells(SUPPLY_FIELDS, terms) };
  };
  return { terminals, products, cellsOf };
}

export const supplyStore: TableStore<SupplyRow> = {
  table: supplyTable,
  permission: "plans",

  async compare(rows, { tx, by, day, names, review }) {
    const stored = await listSupply(tx);
    const byKey = new Map(stored.map((terms) => [termsKey(terms), terms]));
    const { terminals, products, cellsOf } = await referencesOf(tx);
    const [findTerminal, findProduct] = [names.finder("terminal", terminals), names.finder("product", products)];
    const named = usableRows(rows, review, ({ from = day, ...row }, line) => {
      return { ...row, from, terminal: findTerminal(row.terminal, line), product: findProduct(row.product, line) };
    });
    const distinct = withoutRepeats(named, review, termsKey, () => "This terminal's product for these days");
    const compared = usableRows(distinct, review, (row, line) => {
      const before = byKey.get(termsKey(row));
      // A supplier's list of prices says nothing of allocations, so those in force go on.
      const lasting = stored.filter(
        ({ terminal, product, to }) => terminal === row.terminal && product === row.product && (row.to || !to),
      );
      const [inForce] = termsOn(row.from, lasting).values();
      const terms = checked(
        supplyInputSchema,
        keepingAbsent(row, before ?? { ...inForce, liftedElsewhere: undefined }, columnsByPath(SUPPLY_FIELDS), review),
      );
      const cells = cellsOf(terms);
      const change = changeOf(supplyTable, before && cellsOf(before), cells, ["terminal", "product"]);
      return { terms, change: { line, name: `${cells.terminal} · ${cells.product}`, ...change } };
    }).map(({ row }) => row);
    const changed = compared.filter(({ change }) => change.action !== "same").map(({ terms }) => terms);
    return { changes: compared.map(({ change }) => change), save: () => saveSupply(changed, by, tx) };
  },

  exportRows: async ({ tx }) => sheetOf(supplyTable, (await listSupply(tx)).map((await referencesOf(tx)).cellsOf)),
};
