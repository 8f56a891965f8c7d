import type { Chassis } from "../../domain/model/chassis";
import type { ToSave, TruckInput, TruckRecord } from "../../domain/model/company";
import { compareNames } from "../../domain/model/station-labels";
import { TRUCK_FIELDS } from "../../domain/model/truck-fields";
import { db, type Transaction } from "../db/client";
import { fieldColumns, storedFields, unlessEmpty } from "../db/columns";
import type { Compartment, Truck } from "../db/generated/client";
import { inTransaction, newId, present, stampOf, takeTurn, upsertRows } from "../db/rows";
import { HttpError } from "../http/http-error";
import { checkFresh, checkKnown, checkUnique, found, listNames } from "./record-checks";

const include = { compartments: { orderBy: { position: "asc" } } } as const;

function toCompartment({ litres, productId, products, minLitres, avoidFrom, avoidUntil }: Compartment) {
  const avoid = avoidFrom === null || avoidUntil === null ? undefined : ([avoidFrom, avoidUntil] as [number, number]);
  return { litres, ...present({ product: productId, products: unlessEmpty(products), minLitres, avoid }) };
}

function toRecord(row: Truck & { compartments: Compartment[] }): TruckRecord {
  return {
    ...stampOf(row),
    name: row.name,
    terminal: row.terminalId,
    inService: row.inService,
    compartments: row.compartments.map(toCompartment),
    ...present({ loadsAt: unlessEmpty(row.loadsAt), chassis: row.chassis as Chassis | null }),
    ...storedFields(TRUCK_FIELDS, row),
  };
}

function toRow(truck: ToSave<TruckInput>, by: string) {
  const { id = newId("truck"), name, terminal: terminalId, loadsAt = [], chassis = null } = truck;
  return {
    id,
    name,
    terminalId,
    loadsAt,
    chassis,
    ...fieldColumns(TRUCK_FIELDS, truck),
    updatedAt: new Date(),
    updatedBy: by,
  };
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
  for (const { name, terminal, loadsAt = [], compartments } of trucks) {
    checkKnown(terminals, "terminal", "terminal", [terminal], name);
    checkKnown(terminals, "terminal", "loadsAt", loadsAt, name);
    for (const [index, compartment] of compartments.entries())
      checkKnown(
        products,
        "product",
        `compartments.${index}.product`,
        compartment.products ?? [compartment.product],
        name,
      );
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
      truck.compartments.map(({ litres, product, products, minLitres, avoid }, position) => {
        return {
          truckId: ids[index],
          position,
          litres,
          productId: product,
          products,
          minLitres,
          avoidFrom: avoid?.[0],
          avoidUntil: avoid?.[1],
        };
      }),
    );
    await upsertRows(tx, "Truck", ["id"], rows);
    await tx.compartment.deleteMany({ where: { truckId: { in: ids } } });
    await tx.compartment.createMany({ data: compartments });
    return ids;
  });
}

export function removeTruck(id: string, tx?: Transaction): Promise<void> {
  return inTransaction(tx, async (tx) => {
    const { name } = await getTruck(id, tx);
    // An empty list means any truck, which is not what was said of them.
    const left = await tx.driver.findMany({ where: { trucks: { equals: [id] } }, orderBy: { name: "asc" } });
    if (left.length > 0)
      throw new HttpError(409, `${name} is the only truck of ${listNames(left)}. Give them another first.`);
    await tx.$executeRaw`UPDATE "Driver" SET "trucks" = array_remove("trucks", ${id}) WHERE ${id} = ANY("trucks")`;
    await tx.truck.deleteMany({ where: { id } });
  });
}
