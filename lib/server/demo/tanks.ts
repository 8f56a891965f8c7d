import { addDays, instantOf } from "../../domain/model/calendar";
import { arranged } from "../../domain/tanks/forecast";
import { MS_PER_DAY, type ReadingInput, type Storage, safeLitres, type TankState } from "../../domain/tanks/tank";
import { Random } from "../../engine/search/random";
import { getSettings } from "../company/settings";
import type { Transaction } from "../db/client";
import { stocksFor } from "../tanks/tank-stocks";
import { saveReadings, saveTanks } from "../tanks/tanks";
import { DIESEL, PETROL_95, PETROL_98 } from "./fleet";
import { DEMO_AUTHOR, DEMO_PREFIX, type DemoPart } from "./part";
import { DEMO_STATIONS } from "./stations";

const GRADES = [
  { product: PETROL_95, capacity: 24_000, reserve: 2000, sales: 4600 },
  { product: DIESEL, capacity: 18_000, reserve: 1500, sales: 3400 },
  { product: PETROL_98, capacity: 10_000, reserve: 1000, sales: 1500 },
];
const DAYS_OF_READINGS = 5;
const toHundreds = (litres: number) => Math.round(litres / 100) * 100;

/** Every third station has tanks. It comes after the days, so that the stock can leave room for their orders. */
export const tanksPart: DemoPart = {
  async load(tx, today) {
    const random = new Random(1);
    const tanks = DEMO_STATIONS.filter((_, index) => index % 3 === 0).flatMap(({ id: station }, index) =>
      GRADES.map(({ sales, ...grade }) => ({
        ...grade,
        id: `${DEMO_PREFIX}tank-${station}-${grade.product}`,
        station,
        // Half of the stations leave their sales to be estimated.
        dailySales: index % 2 === 0 ? toHundreds(sales * random.between(0.8, 1.2)) : undefined,
      })),
    );
    await saveTanks(tanks, DEMO_AUTHOR, tx);
    await readTanks(tx, today);
  },
  move: readTanks,
};

/** Gives fresh readings to the demo's tanks that nobody has changed or read. */
async function readTanks(tx: Transaction, today: string): Promise<void> {
  const untouched = { updatedBy: DEMO_AUTHOR, readings: { every: { updatedBy: DEMO_AUTHOR } } };
  const ids = new Set((await tx.tank.findMany({ where: untouched })).map(({ id }) => id));
  await tx.tankReading.deleteMany({ where: { tankId: { in: [...ids] } } });
  const midnight = instantOf(today, 0, (await getSettings(tx)).timeZone).getTime();
  const first = midnight - DAYS_OF_READINGS * MS_PER_DAY;
  // Seen from the first reading, so that the deliveries since then are all there.
  const { storages } = await stocksFor(addDays(today, 1), tx, first);
  const random = new Random(2);
  const readings = storages.flatMap((storage) =>
    storage.tanks.filter(({ id }) => ids.has(id)).flatMap((tank) => readingsOf(tank, storage, midnight, random)),
  );
  // A demo that was moved to a later date than the clock's has nothing to read yet.
  await saveReadings(
    readings.filter(({ at = "" }) => Date.parse(at) <= Date.now()),
    DEMO_AUTHOR,
    tx,
  );
}

function readingsOf(tank: TankState, { deliveries }: Storage, midnight: number, random: Random): ReadingInput[] {
  const usual = GRADES.find(({ product }) => product === tank.product)?.sales ?? 0;
  const sales = tank.dailySales ?? usual * random.between(0.8, 1.2);
  const deliveredIn = (from: number, until: number, among = deliveries) =>
    among.filter(({ at }) => at > from && at <= until).reduce((sum, { litres }) => sum + litres, 0);
  const comingToday = deliveredIn(midnight - 1, midnight + MS_PER_DAY);
  const roomNeeded = Math.max(comingToday, deliveredIn(midnight - 1, Infinity) - sales);
  const daysInHand = comingToday > 0 ? random.between(0.8, 2) : random.between(1.2, 4);
  let litres = Math.max(sales, Math.min(tank.reserve + sales * daysInHand, safeLitres(tank) - roomNeeded));

  // Worked backwards, so that readings, sales and the deliveries of earlier days roughly agree.
  const readings: ReadingInput[] = [];
  for (let at = midnight; readings.length < DAYS_OF_READINGS && litres <= tank.capacity; at -= MS_PER_DAY) {
    readings.push({ tank: tank.id, at: new Date(at).toISOString(), litres: Math.round(litres / 10) * 10 });
    const delivered = deliveredIn(at - MS_PER_DAY, at, arranged(deliveries));
    litres = Math.max(tank.reserve / 2, litres + sales * random.between(0.92, 1.08) - delivered);
  }
  return readings;
}
