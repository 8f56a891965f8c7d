import { addDays, instantOf } from "../../domain/model/calendar";
import { Random } from "../../engine/search/random";
import { getSettings } from "../company/settings";
import type { Transaction } from "../db/client";
import { saveSales } from "../tanks/forecasts";
import { stocksFor } from "../tanks/tank-stocks";
import { saveReadings, saveTanks } from "../tanks/tanks";
import { DIESEL, PETROL_95, PETROL_98 } from "./fleet";
import { DEMO_AUTHOR, DEMO_PREFIX, type DemoPart } from "./part";
import { DEMO_STATIONS } from "./stations";
import { DAYS_OF_READINGS, pastOf } from "./tank-past";

const GRADES = [
  { product: PETROL_95, capacity: 40_000, reserve: 3000, sales: 5200 },
  { product: DIESEL, capacity: 30_000, reserve: 2000, sales: 3200 },
  { product: PETROL_98, capacity: 18_000, reserve: 1000, sales: 1300 },
];
/** So many tanks have their sales imported as well. The first of them leaks. */
const METERED_TANKS = 9;
const LEAK = 0.04;
/** The last tank's gauge has been silent for four days. */
const MISSED_READINGS = 16;
const toHundreds = (litres: number) => Math.round(litres / 100) * 100;

/** Two stations in three have tanks, and the rest order for themselves. It comes after the days, so that the stock can leave room for their orders. */
export const tanksPart: DemoPart = {
  async load(tx, today) {
    const random = new Random(1);
    const tanks = DEMO_STATIONS.filter((_, index) => index % 3 !== 2).flatMap(({ id: station }, index) =>
      GRADES.map(({ sales, ...grade }) => ({
        ...grade,
        id: `${DEMO_PREFIX}tank-${station}-${grade.product}`,
        station,
        // Most stations leave their sales to be learned.
        dailySales: index % 7 === 1 ? toHundreds(sales * random.between(0.8, 1.2)) : undefined,
      })),
    );
    await saveTanks(tanks, DEMO_AUTHOR, tx);
    await readTanks(tx, today);
  },
  move: readTanks,

  async clear(tx) {
    const isAllDemo = (await tx.tank.count({ where: { NOT: { id: { startsWith: DEMO_PREFIX } } } })) === 0;
    if (!isAllDemo) return;
    await tx.weekPlan.deleteMany();
    await tx.releasedDay.deleteMany();
  },
};

/** Gives fresh readings to the demo's tanks that nobody has changed or read. */
async function readTanks(tx: Transaction, today: string): Promise<void> {
  const untouched = { updatedBy: DEMO_AUTHOR, readings: { every: { updatedBy: DEMO_AUTHOR } } };
  const ids = new Set((await tx.tank.findMany({ where: untouched })).map(({ id }) => id));
  await tx.tankReading.deleteMany({ where: { tankId: { in: [...ids] } } });
  await tx.tankSales.deleteMany({ where: { tankId: { in: [...ids] } } });
  const { timeZone } = await getSettings(tx);
  const first = instantOf(addDays(today, -DAYS_OF_READINGS), 0, timeZone).getTime();
  // Seen from the first reading, so that the deliveries since then are all there.
  const { storages } = await stocksFor(addDays(today, 1), tx, first);
  const random = new Random(2);
  const pasts = storages.flatMap(({ tanks, deliveries }) =>
    tanks
      .filter(({ id }) => ids.has(id))
      .map((tank) => {
        const usual = GRADES.find(({ product }) => product === tank.product)?.sales ?? 0;
        return pastOf(
          tank,
          tank.dailySales ?? usual * random.between(0.85, 1.2),
          deliveries,
          { today, timeZone },
          random,
        );
      }),
  );
  const readings = pasts.flatMap((past, at) => past.readings.slice(at === pasts.length - 1 ? MISSED_READINGS : 0));
  const metered = pasts.filter(({ isConsistent }) => isConsistent).slice(0, METERED_TANKS);
  await saveSales(
    metered.flatMap(({ sales }, at) =>
      sales.map((day) => ({ ...day, litres: Math.round(day.litres * (at === 0 ? 1 - LEAK : 1)) })),
    ),
    tx,
  );
  // A demo that was moved to a later date than the clock's has nothing to read yet.
  await saveReadings(
    readings.filter(({ at = "" }) => Date.parse(at) <= Date.now()),
    DEMO_AUTHOR,
    tx,
  );
}
