import { DRIVER_FIELDS } from "../../../domain/model/driver-fields";
import { type DriverInput, driverInputSchema } from "../../../domain/model/driver-record";
import { nameKey } from "../../../files/import/plain-words";
import { RowError } from "../../../files/import/table";
import { type DriverRow, driversTable } from "../../../files/import/tables/drivers";
import { listDrivers, saveDrivers } from "../../company/drivers";
import { listTrucks } from "../../company/trucks";
import type { Transaction } from "../../db/client";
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
import { byId, labelled, namedTerminals } from "./references";

const KEPT = { ...columnsByPath(DRIVER_FIELDS), trucks: ["trucks"] };

async function referencesOf(tx: Transaction) {
  const [terminals, trucks] = [await namedTerminals(tx), labelled(await listTrucks(tx))];
  const named = byId<{ id: string; name: string }>([...terminals, ...trucks]);
  const nameOf = (id: string) => named.get(id)?.name ?? id;
  const cellsOf = (driver: DriverInput): Cells => ({
    name: driver.name,
    terminal: nameOf(driver.terminal),
    trucks: listCell(driver.trucks?.map(nameOf)),
    ...fieldCells(DRIVER_FIELDS, driver),
  });
  return { terminals, trucks, cellsOf };
}

export const driversStore: TableStore<DriverRow> = {
  table: driversTable,
  permission: "fleet",

  async compare(rows, { tx, by, names, review }) {
    const stored = new Map((await listDrivers(tx)).map((driver) => [nameKey(driver.name), driver]));
    const { terminals, trucks, cellsOf } = await referencesOf(tx);
    const [findTerminal, findTruck] = [names.finder("terminal", terminals), names.finder("truck", trucks)];
    const compared = usableRows(rows, review, (row, line) => {
      const before = stored.get(nameKey(row.name));
      const read = {
        ...row,
        terminal: findTerminal(row.terminal, line),
        trucks: row.trucks?.map((truck) => findTruck(truck, line)),
      };
      const kept = keepingAbsent(read, before, KEPT, review);
      if (!kept.shift) throw new RowError("A driver needs a shift");
      const driver = checked(driverInputSchema, { ...kept, name: before?.name ?? row.name });
      const change = changeOf(driversTable, before && cellsOf(before), cellsOf(driver), ["name", "inService"]);
      return { driver: { ...driver, id: before?.id }, change: { line, name: driver.name, ...change } };
    }).map(({ row }) => row);
    const changed = compared.filter(({ change }) => change.action !== "same").map(({ driver }) => driver);
    return { changes: compared.map(({ change }) => change), save: () => saveDrivers(changed, by, tx) };
  },

  exportRows: async ({ tx }) => sheetOf(driversTable, (await listDrivers(tx)).map((await referencesOf(tx)).cellsOf)),
};
