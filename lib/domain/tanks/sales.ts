import { MS_PER_DAY, MS_PER_HOUR, type StockAt, safeLitres, shareByRoom, type TankRecord } from "./tank";

/** Less than this says more about the time of day than about a day's sales. */
const LEAST_HOURS = 12;

type Readings = { tank: Pick<TankRecord, "capacity" | "safeFill">; readings: StockAt[] };

/** Litres a day for each of a station's tanks for one product, from its readings (oldest first) and the deliveries. */
export function estimateSales(tanks: Readings[], deliveries: StockAt[]): (number | undefined)[] {
  const shared = deliveries.map(({ at, litres }) => {
    const rooms = tanks.map(({ tank, readings }) => {
      const stock = readings.findLast((reading) => reading.at < at)?.litres ?? 0;
      return Math.max(0, safeLitres(tank) - stock);
    });
    return { at, shares: shareByRoom(litres, rooms) };
  });

  return tanks.map(({ readings }, index) => {
    let [sold, elapsed] = [0, 0];
    for (const [position, after] of readings.slice(1).entries()) {
      const before = readings[position];
      const between = shared.filter(({ at }) => at > before.at && at <= after.at);
      const gone = before.litres + between.reduce((sum, { shares }) => sum + shares[index], 0) - after.litres;
      // A rise means a delivery that no plan knows of, and an empty tank would have sold more.
      if (gone < 0 || after.litres === 0) continue;
      sold += gone;
      elapsed += after.at - before.at;
    }
    return elapsed >= LEAST_HOURS * MS_PER_HOUR ? Math.round((sold / elapsed) * MS_PER_DAY) : undefined;
  });
}
