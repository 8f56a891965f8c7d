import { MS_PER_DAY, MS_PER_HOUR, type StockAt, safeLitres, shareByRoom, type TankRecord } from "./tank";

/** Less than this says more about the time of day than about a day's sales. */
const LEAST_HOURS = 12;

type Readings = { tank: Pick<TankRecord, "capacity" | "safeFill">; readings: StockAt[] };

/** What went out between two readings, the first of which showed `stock`. */
export type TankSpell = { from: number; to: number; litres: number; stock: number; refilledAt?: number };

/** The spells of each of a station's tanks for one product, from its readings (oldest first) and the deliveries. */
export function spellsOf(tanks: Readings[], deliveries: StockAt[]): TankSpell[][] {
  const shared = deliveries.map(({ at, litres }) => {
    const rooms = tanks.map(({ tank, readings }) => {
      const stock = readings.findLast((reading) => reading.at < at)?.litres ?? 0;
      return Math.max(0, safeLitres(tank) - stock);
    });
    return { at, shares: shareByRoom(litres, rooms) };
  });

  return tanks.map(({ readings }, index) => {
    const spells: TankSpell[] = [];
    for (let position = 1; position < readings.length; position++) {
      const [before, after] = [readings[position - 1], readings[position]];
      let [litres, refilledAt] = [before.litres - after.litres, Infinity];
      for (const { at, shares } of shared) {
        if (at <= before.at || at > after.at) continue;
        litres += shares[index];
        refilledAt = Math.min(refilledAt, at);
      }
      // A rise means a delivery that no plan knows of, and an empty tank would have sold more.
      if (litres < 0 || after.litres === 0) continue;
      const refill = refilledAt < Infinity ? refilledAt : undefined;
      spells.push({ from: before.at, to: after.at, litres, stock: before.litres, refilledAt: refill });
    }
    return spells;
  });
}

/** Litres a day for each tank, whatever the day or the hour. */
export function estimateSales(tanks: Readings[], deliveries: StockAt[]): (number | undefined)[] {
  return spellsOf(tanks, deliveries).map((spells) => {
    const sold = spells.reduce((sum, { litres }) => sum + litres, 0);
    const elapsed = spells.reduce((sum, { from, to }) => sum + to - from, 0);
    return elapsed >= LEAST_HOURS * MS_PER_HOUR ? Math.round((sold / elapsed) * MS_PER_DAY) : undefined;
  });
}
