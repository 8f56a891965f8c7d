import { type TruckInput, truckInputSchema } from "../../../domain/model/company";
import { DEFAULT_TRUCK_COST } from "../../../domain/model/fuel";
import type { Named } from "../../../files/import/names";
import { nameKey } from "../../../files/import/plain-words";
import { type TruckRow, trucksTable } from "../../../files/import/tables/trucks";
import { listTrucks, saveTrucks } from "../../company/trucks";
import {
  type Cells,
  changeOf,
  checked,
  clockCell,
  keepingAbsent,
  listCell,
  sheetOf,
  type TableStore,
  usableRows,
} from "../store";
import { byId, namedTerminals, productNames, productReferences } from "./references";

const COLUMNS_OF = {
  metered: ["metered"],
  singleProduct: ["singleProduct"],
  payloadKg: ["payloadKg"],
  shift: ["shift", "shiftStart", "shiftEnd"],
  maxMinutes: ["maxMinutes"],
  maxKm: ["maxKm"],
  maxTrips: ["maxTrips"],
  rest: ["restAfter", "restFor"],
  tags: ["tags"],
  inService: ["inService"],
};
const COST_COLUMNS = { fixed: ["fixed"], perKm: ["perKm"], perHour: ["perHour"], perTrip: ["perTrip"] };

function cellsOf(truck: TruckInput, terminals: Map<string, Named>, products: Map<string, string>): Cells {
  const { metered = true, singleProduct = false, inService = true, maxTrips = 1, payloadKg, maxMinutes, maxKm } = truck;
  const compartments = truck.compartments.map(({ litres, product }) => {
    const size = String(litres).replace(/\.\d{3}$/, "$&0");
    return product ? `${size} (${products.get(product)})` : size;
  });
  return {
    id: truck.name,
    terminal: terminals.get(truck.terminal)?.label,
    compartments: compartments.join("/"),
    ...{ metered, singleProduct, inService, maxTrips, payloadKg, maxMinutes, maxKm },
    shiftStart: clockCell(truck.shift?.[0]),
    shiftEnd: clockCell(truck.shift?.[1]),
    restAfter: truck.rest?.afterDrivingMinutes,
    restFor: truck.rest?.minutes,
    tags: listCell(truck.tags),
    ...DEFAULT_TRUCK_COST,
    ...truck.cost,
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
        ...keepingAbsent(row, before, COLUMNS_OF, review),
        name: before?.name ?? name,
        terminal: findTerminal(row.terminal, line),
        compartments: row.compartments.map(({ litres, product }) => ({
          litres,
          product: product && findProduct(product, line),
        })),
        cost: keepingAbsent(row.cost ?? {}, before?.cost, COST_COLUMNS, review),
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
