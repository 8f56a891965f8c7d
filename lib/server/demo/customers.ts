import { addDays, dayToDate, instantOf } from "../../domain/model/calendar";
import { groupBy } from "../../domain/model/collections";
import { ofKind } from "../../domain/progress/ledger";
import { getSettings } from "../company/settings";
import { saveCustomer } from "../customers/customers";
import type { Transaction } from "../db/client";
import { keepNote } from "../driver/notes";
import { factsOf } from "../progress/record";
import { DIESEL } from "./fleet";
import { DEMO_AUTHOR, DEMO_PREFIX, type DemoPart } from "./part";
import { scribble } from "./scribble";
import { DEMO_STATIONS } from "./stations";

/** Invented. No Singapore number starts with 5, and example.com takes no mail. */
const CUSTOMERS = [
  { name: "Westgate Fuels", size: 7, deliveryNotes: "Sign in at the shop before you connect." },
  { name: "Central Dealers", size: 12, deliveryNotes: "Cone off the fill points. Leave the note with the cashier." },
  { name: "Eastern Motor Stops", size: 10 },
].map(({ size, ...customer }, index, all) => {
  const first = all.slice(0, index).reduce((count, other) => count + other.size, 0);
  return {
    ...customer,
    id: `${DEMO_PREFIX}customer-${index + 1}`,
    code: `C${201 + index}`,
    contacts: [{ name: "Order desk", email: `orders${index + 1}@example.com`, phone: `+65 5550 010${index + 1}` }],
    stations: DEMO_STATIONS.slice(first, first + size).map(({ id }) => id),
  };
});
const [FIRST] = CUSTOMERS;
const REQUEST = `${DEMO_PREFIX}request`;

/** The first customer gives PO numbers. They are set in place, so that they add nothing to the orders' history. */
async function numberOrders(tx: Transaction, today: string): Promise<void> {
  await tx.$executeRaw`
    UPDATE "Order" SET "reference" = 'PO-' || upper(left(md5("id"), 8))
    WHERE "stationId" = ANY(${FIRST.stations}::text[]) AND "day" >= ${addDays(today, -2)}::date
      AND "updatedBy" = ${DEMO_AUTHOR} AND "reference" IS NULL`;
}

/** Its deliveries on the last day that the demo closed have signed notes. */
async function signNotes(tx: Transaction, today: string): Promise<void> {
  const day = addDays(today, -2);
  if ((await tx.deliveryNote.count({ where: { day: dayToDate(day) } })) > 0) return;
  const { timeZone } = await getSettings(tx);
  const facts = (await factsOf(day, tx)).filter(
    ({ by, station = "" }) => by === DEMO_AUTHOR && FIRST.stations.includes(station),
  );
  const proof = { kind: "signature", image: scribble() } as const;
  for (const lines of groupBy(ofKind(facts, "delivered"), ({ trip, stop }) => `${trip} ${stop}`).values()) {
    const [{ key, trip, stop }] = lines;
    const at = instantOf(day, facts.find((fact) => fact.trip === trip && fact.stop === stop)?.at ?? 0, timeZone);
    const orders = lines.map(({ order, litres, reason }) => ({ order, litres, reason }));
    await keepNote(
      tx,
      { kind: "delivered", key, day, at: at.toISOString(), trip, stop, orders, proof, receivedBy: "Shift manager" },
      lines,
      at,
    );
  }
}

/** Customers, with PO numbers, signed delivery notes and a request to answer. */
export const customersPart: DemoPart = {
  async load(tx, today) {
    for (const customer of CUSTOMERS) await saveCustomer(customer, DEMO_AUTHOR, tx);
    await numberOrders(tx, today);
    await signNotes(tx, today);
    const where = { customerId: FIRST.id, stationId: FIRST.stations[2], productId: DIESEL };
    const terms = {
      day: dayToDate(addDays(today, 3)),
      litres: 6000,
      reference: "PO-4471",
      note: "A coach firm starts with us that day.",
    };
    await tx.orderRequest.create({ data: { id: REQUEST, ...where, ...terms } });
  },

  async move(tx, today) {
    await numberOrders(tx, today);
    await signNotes(tx, today);
    await tx.orderRequest.updateMany({
      where: { id: REQUEST, state: "waiting" },
      data: { day: dayToDate(addDays(today, 3)) },
    });
  },

  async clear(tx) {
    const ofDemo = { startsWith: DEMO_PREFIX };
    await tx.deliveryNote.deleteMany({ where: { truck: ofDemo } });
    await tx.customer.deleteMany({ where: { id: ofDemo } });
    const where = { holder: { contains: `:${DEMO_PREFIX}` } };
    await tx.link.deleteMany({ where });
    await tx.acknowledgement.deleteMany({ where });
    await tx.driverPosition.deleteMany({ where });
  },
};
