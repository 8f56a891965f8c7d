import type { ToSave, TruckInput, TruckRecord } from "../../domain/model/company";
import { compareNames } from "../../domain/model/station-labels";
import { TRUCK_FIELDS } from "../../domain/model/truck-fields";
import { db, type Transaction } from "../db/client";
import { fieldColumns, storedFields } from "../db/columns";
import type { Compartment, Truck } from "../db/generated/client";
import { inTransaction, newId, present, stampOf, takeTurn, upsertRows } from "../db/rows";
import { checkFresh, checkUnique, fieldFault, found } from "./record-checks";

const include = { compartments: { orderBy: { position: "asc" } } } as const;

function toRecord(row: Truck & { compartments: Compartment[] }): TruckRecord {
  return {
    ...stampOf(row),
    name: row.name,
    terminal: row.terminalId,
    inService: row.inService,
    compartments: row.compartments.map(({ litres, productId }) => ({ litres, ...present({ product: productId }) })),
    ...storedFields(TRUCK_FIELDS, row),
  };
}

function toRow(truck: ToSave<TruckInput>, by: string) {
  const { id = newId("truck"), name, terminal: terminalId } = truck;
  return { id, name, terminalId, ...fieldColumns(TRUCK_FIELDS, truck), updatedAt: new Date(), updatedBy: by };
}

export async function listTrucks(tx: Transaction = db()): Promise<TruckRecord[]> {
  const rows = await tx.truck.findMany({ include, orderBy: { id: "asc" } });
  return rows.map(toRecord).sort((a, b) => compareNames(a.name, b.name));
}

export async function getTruck(id: string, tx: Transaction = db()): Promise<TruckRecord> {
  return toRecord(found(await tx.truck.findUnique({ where: { id }, include }), "truck"));
}

async function checkReferences(tx: Transaction, trucks: TruckInput[]): Promise<void> {
  const terminals = new Set((await tx.terminal.findMany()).map(({ id }) => id));
  const products = new Set((await tx.product.findMany()).map(({ id }) => id));
  for (const { name, terminal, compartments } of trucks) {
    if (!terminals.has(terminal)) throw fieldFault(422, "terminal", `${name}: there is no terminal "${terminal}".`);
    for (const [index, { product }] of compartments.entries()) {
      if (product !== undefined && !products.has(product)) {
        throw fieldFault(422, `compartments.${index}.product`, `${name}: there is no product "${product}".`);
      }
    }
  }
}

/** Adds or replaces trucks with their compartments, and returns their ids in the same order. */
export function saveTrucks(trucks: ToSave<TruckInput>[], by: string, tx?: Transaction): Promise<string[]> {
  return inTransaction(tx, async (tx) => {
    await takeTurn(tx, "trucks");
    const stored = await listTrucks(tx);
    checkFresh("truck", trucks, stored);
    checkUnique("truck", "name", trucks, stored);
    await checkReferences(tx, trucks);
    const rows = trucks.map((truck) => toRow(truck, by));
    const ids = rows.map(({ id }) => id);
    const compartments = trucks.flatMap((truck, index) =>
      truck.compartments.map(({ litres, product }, position) => {
        return { truckId: ids[index], position, litres, productId: product };
      }),
    );
    await upsertRows(tx, "Truck", ["id"], rows);
    await tx.compartment.deleteMany({ where: { truckId: { in: ids } } });
    await tx.compartment.createMany({ data: compartments });
    return ids;
  });
}

export async function removeTruck(id: string, tx: Transaction = db()): Promise<void> {
  const { count } = await tx.truck.deleteMany({ where: { id } });
  found(count, "truck");
}
