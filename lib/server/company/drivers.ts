import type { ToSave } from "../../domain/model/company";
import { DRIVER_FIELDS } from "../../domain/model/driver-fields";
import type { DriverInput, DriverRecord } from "../../domain/model/driver-record";
import { compareNames } from "../../domain/model/station-labels";
import { db, type Transaction } from "../db/client";
import { fieldColumns, storedFields, unlessEmpty } from "../db/columns";
import type { Driver } from "../db/generated/client";
import { inTransaction, newId, present, stampOf, takeTurn, upsertRows } from "../db/rows";
import { checkFresh, checkKnown, checkUnique, found, idsOf } from "./record-checks";

const toRecord = (row: Driver): DriverRecord => ({
  ...stampOf(row),
  name: row.name,
  terminal: row.terminalId,
  inService: row.inService,
  shift: [row.shiftStart, row.shiftEnd],
  ...storedFields(DRIVER_FIELDS, row),
  ...present({ trucks: unlessEmpty(row.trucks) }),
});

export async function listDrivers(tx: Transaction = db()): Promise<DriverRecord[]> {
  return (await tx.driver.findMany()).map(toRecord).sort((a, b) => compareNames(a.name, b.name));
}

export async function getDriver(id: string, tx: Transaction = db()): Promise<DriverRecord> {
  return toRecord(found(await tx.driver.findUnique({ where: { id } }), "driver"));
}

/** Adds or replaces drivers, and returns their ids in the same order. */
export function saveDrivers(drivers: ToSave<DriverInput>[], by: string, tx?: Transaction): Promise<string[]> {
  return inTransaction(tx, async (tx) => {
    await takeTurn(tx, "drivers");
    const stored = await listDrivers(tx);
    checkFresh("driver", drivers, stored);
    checkUnique("driver", "name", drivers, stored);
    const [terminalIds, truckIds] = [idsOf(await tx.terminal.findMany()), idsOf(await tx.truck.findMany())];
    const rows = drivers.map((driver) => {
      const { id = newId("driver"), name, terminal: terminalId, trucks = [] } = driver;
      checkKnown(terminalIds, "terminal", "terminal", [terminalId], name);
      checkKnown(truckIds, "truck", "trucks", trucks, name);
      return {
        id,
        name,
        terminalId,
        trucks,
        ...fieldColumns(DRIVER_FIELDS, driver),
        updatedAt: new Date(),
        updatedBy: by,
      };
    });
    await upsertRows(tx, "Driver", ["id"], rows);
    return rows.map(({ id }) => id);
  });
}

export async function removeDriver(id: string, tx: Transaction = db()): Promise<void> {
  found((await tx.driver.deleteMany({ where: { id } })).count, "driver");
}
