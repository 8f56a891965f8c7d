import type { Contact, CustomerInput, CustomerRecord } from "../../domain/customers/customer";
import type { ToSave } from "../../domain/model/company";
import { compareNames } from "../../domain/model/station-labels";
import { checkFresh, checkKnown, checkUnique, fieldFault, found, idsOf } from "../company/record-checks";
import { db, type Transaction } from "../db/client";
import type { Customer } from "../db/generated/client";
import { inTransaction, newId, present, stampOf, takeTurn } from "../db/rows";

const include = { stations: { select: { id: true }, orderBy: { id: "asc" } } } as const;

const toRecord = (row: Customer & { stations: { id: string }[] }): CustomerRecord => ({
  ...stampOf(row),
  name: row.name,
  ...present({ code: row.code, deliveryNotes: row.deliveryNotes }),
  contacts: row.contacts as Contact[],
  stations: row.stations.map(({ id }) => id),
});

export async function listCustomers(tx: Transaction = db()): Promise<CustomerRecord[]> {
  return (await tx.customer.findMany({ include })).map(toRecord).sort((a, b) => compareNames(a.name, b.name));
}

export async function getCustomer(id: string, tx: Transaction = db()): Promise<CustomerRecord> {
  return toRecord(found(await tx.customer.findUnique({ where: { id }, include }), "customer"));
}

/** Adds or replaces a customer, and returns its id. It never takes a station from another customer. */
export function saveCustomer(customer: ToSave<CustomerInput>, by: string, tx?: Transaction): Promise<string> {
  return inTransaction(tx, async (tx) => {
    await takeTurn(tx, "customers");
    const stored = await listCustomers(tx);
    checkFresh("customer", [customer], stored);
    checkUnique("customer", "name", [customer], stored);
    checkUnique("customer", "code", [customer], stored);
    const { id = newId("customer"), name, code = null, contacts = [], deliveryNotes, stations = [] } = customer;
    const owned = await tx.station.findMany({
      where: { id: { in: stations } },
      select: { id: true, name: true, customer: { select: { id: true, name: true } } },
    });
    checkKnown(idsOf(owned), "station", "stations", stations, name);
    const taken = owned.find((station) => station.customer && station.customer.id !== id);
    if (taken) throw fieldFault(409, "stations", `${taken.name || "A station"} belongs to ${taken.customer?.name}.`);

    const row = { name, code, contacts, deliveryNotes: deliveryNotes || null, updatedAt: new Date(), updatedBy: by };
    await tx.customer.upsert({ where: { id }, create: { id, ...row }, update: row });
    await tx.$executeRaw`
      UPDATE "Station" SET "customerId" = CASE WHEN "id" = ANY(${stations}::text[]) THEN ${id} END
      WHERE ("id" = ANY(${stations}::text[])) <> ("customerId" IS NOT DISTINCT FROM ${id})`;
    return id;
  });
}

export async function removeCustomer(id: string, tx: Transaction = db()): Promise<void> {
  found((await tx.customer.deleteMany({ where: { id } })).count, "customer");
}
