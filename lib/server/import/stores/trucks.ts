import { type TruckInput, truckInputSchema } from "../../../domain/model/company";
import { TRUCK_FIELDS } from "../../../domain/model/truck-fields";
import type { Named } from "../../../files/import/names";
import { nameKey } from "../../../files/import/plain-words";
import { RowError } from "../../../files/import/table";
import { CHASSIS_COLUMNS, COMPARTMENT_RULES, safeLoadCells } from "../../../files/import/tables/safe-loads";
import { type TruckRow, trucksTable } from "../../../files/import/tables/trucks";
import { listTrucks, saveTrucks } from "../../company/trucks";
import {
  type Cells,
  changeOf,
  checked,
  columnsByPath,
  fieldCells,
  keepingAbsent,
  listCell,
  sheetOf,
  type TableStore,
  usableRows,
} from "../store";
import { byId, namedTerminals, productNames, productReferences } from "./references";

const KEPT = { ...columnsByPath(TRUCK_FIELDS), loadsAt: ["loadsAt"], chassis: [...CHASSIS_COLUMNS] };
const KEPT_RULES = Object.fromEntries(Object.entries(COMPARTMENT_RULES).map(([field, column]) => [field, [column]]));

function cellsOf(truck: TruckInput, terminals: Map<string, Named>, products: Map<string, string>): Cells {
  const compartments = truck.compartments.map(({ litres, product }) => {
    const size = String(litres).replace(/\.\d{3}$/, "$&0");
    return product ? `${size} (${products.get(product)})` : size;
  });
  return {
    id: truck.name,
    terminal: terminals.get(truck.terminal)?.label,
    compartments: compartments.join("/"),
    ...fieldCells(TRUCK_FIELDS, truck),
    loadsAt: truck.loadsAt && listCell(truck.loadsAt.map((id) => terminals.get(id)?.label ?? id)),
    ...safeLoadCells(
      truck.compartments.map((each) => ({ ...each, products: each.products?.map((id) => products.get(id) ?? id) })),
      truck.chassis,
    ),
  };
}

export const trucksStore: TableStore<TruckRow> = {
  table: trucksTable,
  permission: "fleet",

  async compare(rows, context) {
    const { tx, by, names, review } = context;
    const stored = new Map((await listTrucks(tx)).map((truck) => [nameKey(truck.name), truck]));
    const terminals = byId(await namedTerminals(tx));
    const findTerminal = names.finder("terminal", [...terminals.values()]);
    /** A file with no such column leaves a truck where it is. */
    const homeOf = (written: string | undefined, before: string | undefined, line: number) => {
      if (written !== undefined) return findTerminal(written, line);
      if (review.has("terminal")) throw new RowError("Terminal is blank");
      const options = [...terminals.values()].map(({ id, label }) => ({ value: id, label }));
      if (options.length === 0) throw new RowError("There is no terminal for it yet. Add one first");
      const ask = () => review.ask({ id: "terminal", text: "Which terminal are the new trucks based at?", options });
      return before ?? (options.length > 1 ? ask() : undefined) ?? options[0].value;
    };
    const { products, find: findProduct, keep } = await productReferences(context);
    if (review.has("id") && review.has("name"))
      review.note("Trucks go by the Truck column. The Name column is not kept.");

    const compared = usableRows(rows, review, ({ id: name, ...row }, line) => {
      const before = stored.get(nameKey(name));
      const compartments = row.compartments.map(({ product, products: allowed, ...compartment }, index) => {
        const read = {
          ...compartment,
          product: product && findProduct(product, line),
          products: allowed?.map((each) => findProduct(each, line)),
        };
        const was = before?.compartments[index];
        const kept = keepingAbsent(read, product ? { ...was, products: undefined } : was, KEPT_RULES, review);
        // A band is a share of one size of compartment, and unsafe on another.
        if (kept.avoid && !read.avoid && was?.litres !== read.litres)
          throw new RowError(
            `Compartment ${index + 1} changes size, so the file needs the column “Not driven between”`,
          );
        return kept;
      });
      const loadsAt = row.loadsAt?.map((each) => findTerminal(each, line));
      const truck = checked(truckInputSchema, {
        ...keepingAbsent({ ...row, loadsAt }, before, KEPT, review),
        name: before?.name ?? name,
        terminal: homeOf(row.terminal, before?.terminal, line),
        compartments,
      });
      const cells = (each: TruckInput) => cellsOf(each, terminals, products);
      const unread = Object.keys(trucksTable.columns).filter(
        (key) => !review.has(key) && !/^(shift|compart|terminal)/.test(key),
      );
      const change = changeOf(trucksTable, before && cells(before), cells(truck), ["id", ...unread]);
      return { truck: { ...truck, id: before?.id }, change: { line, name: truck.name, ...change } };
    }).map(({ row }) => row);

    const changed = compared.filter(({ change }) => change.action !== "same").map(({ truck }) => truck);
    const saveProducts = keep(
      changed.flatMap(({ compartments }) => compartments.flatMap((each) => each.products ?? each.product)),
    );
    return {
      changes: compared.map(({ change }) => change),
      async save() {
        await saveProducts();
        await saveTrucks(changed, by, tx);
      },
    };
  },

  async exportRows({ tx }) {
    const [terminals, products] = [byId(await namedTerminals(tx)), await productNames(tx)];
    return sheetOf(
      trucksTable,
      (await listTrucks(tx)).map((truck) => cellsOf(truck, terminals, products)),
    );
  },
};
