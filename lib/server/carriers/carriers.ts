import type { CarrierInput, CarrierRecord, Zone } from "../../domain/carriers/carrier";
import { withCarrierPrices } from "../../domain/carriers/prices";
import type { ToSave } from "../../domain/model/company";
import type { FuelProblem } from "../../domain/model/fuel";
import { compareNames } from "../../domain/model/station-labels";
import { checkFresh, checkKnown, checkUnique, found, idsOf } from "../company/record-checks";
import { listStations } from "../company/stations";
import { listTerminals } from "../company/terminals";
import { db, type Transaction } from "../db/client";
import type { Carrier } from "../db/generated/client";
import { inTransaction, newId, present, stampOf, takeTurn } from "../db/rows";

function toRecord(row: Carrier): CarrierRecord {
  const { name, inService, email, phone, perLitre, perKm, minimum } = row;
  const optional = present({ email, phone, perLitre, perKm, minimum });
  return { ...stampOf(row), name, inService, ...optional, zones: row.zones as Zone[] };
}

export async function listCarriers(tx: Transaction = db()): Promise<CarrierRecord[]> {
  return (await tx.carrier.findMany()).map(toRecord).sort((a, b) => compareNames(a.name, b.name));
}

export async function getCarrier(id: string, tx: Transaction = db()): Promise<CarrierRecord> {
  return toRecord(found(await tx.carrier.findUnique({ where: { id } }), "carrier"));
}

const stationsIn = (zones: Zone[] = []) => zones.flatMap(({ stations = [] }) => stations);

/** Adds or replaces a carrier, and returns its id. */
export function saveCarrier(carrier: ToSave<CarrierInput>, by: string, tx?: Transaction): Promise<string> {
  return inTransaction(tx, async (tx) => {
    await takeTurn(tx, "carriers");
    const stored = await listCarriers(tx);
    checkFresh("carrier", [carrier], stored);
    checkUnique("carrier", "name", [carrier], stored);
    const { id = newId("carrier"), name, inService = true, zones = [], email = null, phone = null } = carrier;
    // A station that has been removed stays in its zone, where it does no harm, so that the card can still be saved.
    const known = [...idsOf(await listStations(tx)), ...stationsIn(stored.find((each) => each.id === id)?.zones)];
    checkKnown(new Set(known), "station", "zones", stationsIn(zones), name);
    const { perLitre = null, perKm = null, minimum = null } = carrier;
    const row = {
      name,
      inService,
      email,
      phone,
      perLitre,
      perKm,
      minimum,
      zones,
      updatedAt: new Date(),
      updatedBy: by,
    };
    await tx.carrier.upsert({ where: { id }, create: { id, ...row }, update: row });
    return id;
  });
}

export async function removeCarrier(id: string, tx: Transaction = db()): Promise<void> {
  found((await tx.carrier.deleteMany({ where: { id } })).count, "carrier");
}

/** A day's problem with the prices of the company's rate cards. */
export async function pricedByCarriers(problem: FuelProblem, tx: Transaction = db()): Promise<FuelProblem> {
  const carriers = await listCarriers(tx);
  if (carriers.length === 0) return problem;
  return withCarrierPrices(problem, carriers, [...idsOf(await listTerminals(tx))]);
}
