import { z } from "zod";
import { db, type Prisma } from "../db/client";

export const REMOVABLE = ["stations", "products", "tanks", "trucks", "terminals", "drivers"] as const;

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
  if (table === "trucks") return { "calendar date": await calendar({ truckId: id }) };
  if (table === "drivers") return { "calendar date": await calendar({ driverId: id }) };
  if (table === "terminals") {
    return { "calendar date": await calendar({ terminalId: id }), "supply term": await supply({ terminalId: id }) };
  }
  const where = table === "stations" ? { stationId: id } : { productId: id };
  return {
    order: await db().order.count({ where }),
    "standing order": await db().standingOrder.count({ where }),
    tank: await db().tank.count({ where }),
    reading: await db().tankReading.count({ where: { tank: where } }),
    ...(table === "stations"
      ? { "calendar date": await calendar({ stationId: id }) }
      : { "supply term": await supply({ productId: id }) }),
  };
}
