import { type TruckInput, truckInputSchema } from "../../../domain/model/company";
import { TRUCK_FIELDS } from "../../../domain/model/truck-fields";
import type { Named } from "../../../files/import/names";
import { nameKey } from "../../../files/import/plain-words";
import { type TruckRow, trucksTable } from "../../../files/import/tables/trucks";
import { listTrucks, saveTrucks } from "../../company/trucks";
import {
  type Cells,
  changeOf,
  checked,
  columnsByPath,
  fieldCells,
  keepingAbsent,
  sheetOf,
  type TableStore,
  usableRows,
} from "../store";
import { byId, namedTerminals, productNames, productReferences } from "./references";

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
    const { products, find: findProduct, keep } = await productReferences(context);
    if (review.has("id") && review.has("name"))
      review.note("Trucks go by the Truck column. The Name column is not kept.");

    const compared = usableRows(rows, review, ({ id: name, ...row }, line) => {
      const before = stored.get(nameKey(name));
      const truck = checked(truckInputSchema, {
        ...keepingAbsent(row, before, columnsByPath(TRUCK_FIELDS), review),
        name: before?.name ?? name,
        terminal: findTerminal(row.terminal, line),
        compartments: row.compartments.map(({ litres, product }) => ({
          litres,
          product: product && findProduct(product, line),
        })),
      });
      const cells = (each: TruckInput) => cellsOf(each, terminals, products);
      const unread = Object.keys(trucksTable.columns).filter(
        (key) => !review.has(key) && !/^(shift|compart)/.test(key),
      );
      const change = changeOf(trucksTable, before && cells(before), cells(truck), ["id", ...unread]);
      return { truck: { ...truck, id: before?.id }, change: { line, name: truck.name, ...change } };
    }).map(({ row }) => row);

    const changed = compared.filter(({ change }) => change.action !== "same").map(({ truck }) => truck);
    const saveProducts = keep(changed.flatMap(({ compartments }) => compartments.map(({ product }) => product)));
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
