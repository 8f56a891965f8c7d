import { z } from "zod";
import { type Holder, holderKey } from "../../domain/links/link";
import { db, type Prisma } from "../db/client";
import { liveLinks } from "../links/links";

export const REMOVABLE = ["stations", "products", "tanks", "trucks", "terminals", "drivers", "customers"] as const;

export const dependantsSchema = z.array(z.object({ noun: z.string(), count: z.int() }));

/** What is removed along with a record, of what people entered. */
export async function dependantsOf(table: (typeof REMOVABLE)[number], id: string) {
  const counts = await countsOf(table, id);
  return Object.entries(counts).flatMap(([noun, count]) => (count ? { noun, count } : []));
}

async function countsOf(table: (typeof REMOVABLE)[number], id: string): Promise<Record<string, number>> {
  if (table === "tanks") return { reading: await db().tankReading.count({ where: { tankId: id } }) };
  const calendar = (where: Prisma.CalendarEntryWhereInput) => db().calendarEntry.count({ where });
  const supply = (where: Prisma.SupplyWhereInput) => db().supply.count({ where });
  const links = async (kind: Holder["kind"]) => ({
    "private link": (await liveLinks([holderKey({ kind, id })])).length,
  });
  const requests = async (where: Prisma.OrderRequestWhereInput) => ({
    "unanswered request": await db().orderRequest.count({ where: { ...where, state: "waiting" } }),
  });
  if (table === "trucks") return { "calendar date": await calendar({ truckId: id }), ...(await links("truck")) };
  if (table === "drivers") return { "calendar date": await calendar({ driverId: id }), ...(await links("driver")) };
  if (table === "customers") return { ...(await links("customer")), ...(await requests({ customerId: id })) };
  if (table === "terminals") {
    return { "calendar date": await calendar({ terminalId: id }), "supply term": await supply({ terminalId: id }) };
  }
  const where = table === "stations" ? { stationId: id } : { productId: id };
  return {
    order: await db().order.count({ where }),
    "standing order": await db().standingOrder.count({ where }),
    ...(await requests(where)),
    tank: await db().tank.count({ where }),
    reading: await db().tankReading.count({ where: { tank: where } }),
    ...(table === "stations"
      ? { "calendar date": await calendar({ stationId: id }) }
      : { "supply term": await supply({ productId: id }) }),
  };
}
