import { holderOf } from "../../domain/links/link";
import { getCalendarEntry } from "../calendar/entries";
import { getCarrier } from "../carriers/carriers";
import { getDriver } from "../company/drivers";
import { getProduct } from "../company/products";
import { getSettings } from "../company/settings";
import { getStation } from "../company/stations";
import { getTerminal } from "../company/terminals";
import { getTruckType } from "../company/truck-types";
import { getTruck } from "../company/trucks";
import { getCustomer } from "../customers/customers";
import { db } from "../db/client";
import { getContainerJob } from "../haulage/jobs";
import { getHaulageSite } from "../haulage/sites";
import { getTractor } from "../haulage/tractors";
import { nameOfHolder } from "../links/links";
import { getMail, getWebhook } from "../messages/channels";
import { getOrder } from "../orders/orders";
import { getScenario } from "../scenarios/scenarios";
import { getSupply } from "../supply/terms";
import { getTank } from "../tanks/tanks";
import { getTravelSettings } from "../travel/travel-settings";
import { getAccount } from "./accounts";

export type Subject = Record<string, unknown>;

/** How to read the record that an address changes, so that the list of changes can name it and say what became of it. */
const READERS: Record<string, (id: string) => Promise<object | null>> = {
  accounts: getAccount,
  tokens: (id) => db().apiToken.findUnique({ where: { id }, select: { name: true } }),
  products: getProduct,
  terminals: getTerminal,
  stations: getStation,
  trucks: getTruck,
  drivers: getDriver,
  customers: getCustomer,
  "driver-links": async (holder) => ({ name: await nameOfHolder(holderOf(holder)) }),
  "order-requests": async (id) => {
    const request = await db().orderRequest.findUnique({ where: { id } });
    return request && { station: request.stationId, product: request.productId, reference: request.reference };
  },
  carriers: getCarrier,
  webhooks: getWebhook,
  calendar: getCalendarEntry,
  supply: getSupply,
  breakdowns: getTruck,
  "truck-types": getTruckType,
  scenarios: getScenario,
  tanks: getTank,
  orders: getOrder,
  "haulage/sites": getHaulageSite,
  "haulage/trucks": getTractor,
  "haulage/jobs": getContainerJob,
};
const NOT_IDS = ["bulk", "readings", "suggested-orders"];

export async function subjectAt(path: string): Promise<Subject | undefined> {
  if (path.startsWith("/api/settings")) return getSettings();
  if (path === "/api/mail") return (await getMail()) ?? undefined;
  if (path === "/api/travel/settings") return getTravelSettings();
  const [, kind = "", id = ""] = /^\/api\/(?:days\/[^/]+\/)?((?:haulage\/)?[^/]+)\/([^/]+)/.exec(path) ?? [];
  if (!Object.hasOwn(READERS, kind) || NOT_IDS.includes(id)) return undefined;
  // If there is no such record, the route says so.
  return ((await READERS[kind](decodeURIComponent(id)).catch(() => null)) ?? undefined) as Subject | undefined;
}

/** A record as people know it: by its name, or else by its station and product. */
export async function nameOfSubject({ name, reference, station, product, day }: Subject): Promise<string> {
  const [place] =
    station && product
      ? await db().$queryRaw<{ station: string; product: string }[]>`
          SELECT s."name" AS station, p."name" AS product FROM "Station" s, "Product" p
          WHERE s."id" = ${station} AND p."id" = ${product}`
      : [];
  return [place?.station, place?.product, name, reference, day].filter(Boolean).join(", ");
}
