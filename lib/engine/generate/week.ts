import type { WeekProblem, WeekTank } from "../../domain/model/week";
import { Random } from "../search/random";

export interface WeekShape {
  stations: number;
  days?: number;
  seed?: number;
}

const STATIONS_PER_TERMINAL = 80;
const STATIONS_PER_TRUCK = 5;
const REACH_KM = 90;
/** Each product with its share of a station's sales, and the tanks that are built for it. */
const PRODUCTS = [
  { id: "diesel", kgPerLitre: 0.84, share: 0.55, tanks: [18_000, 27_000, 36_000] },
  { id: "95", kgPerLitre: 0.745, share: 0.38, tanks: [13_500, 18_000, 27_000] },
  { id: "98", kgPerLitre: 0.755, share: 0.07, tanks: [4500, 9000] },
];
const HOURS = [1, 1, 1, 1, 2, 3, 6, 8, 7, 6, 6, 6, 7, 6, 7, 8, 9, 8, 6, 5, 4, 3, 2, 1];
/** From Monday. Nothing drives on Sundays. */
const WEEKDAYS = [1, 0.97, 1, 1.05, 1.2, 0.98, 0.8];
const COST = { fixed: 190, perKm: 1.25, perHour: 32 };

/** An invented company whose stations are kept in stock, with three tanks each. The same shape and seed give the same week. */
export function generateWeek({ stations: count, days = 7, seed = 1 }: WeekShape): WeekProblem {
  const random = new Random(seed);
  const regions = Math.ceil(count / STATIONS_PER_TERMINAL);
  const columns = Math.ceil(Math.sqrt(regions));
  const terminals = Array.from({ length: regions }, (_, at) => ({
    id: `T${at + 1}`,
    x: 2 * REACH_KM * (at % columns),
    y: 2 * REACH_KM * Math.floor(at / columns),
    stopMinutes: 20,
    litresPerMinute: 2000,
  }));
  const tanks: WeekTank[] = [];
  const stations = Array.from({ length: count }, (_, at) => {
    const [east, north] = [0, 0].map(() => Math.round(REACH_KM * random.between(-1, 1) * random.between(0.4, 1)));
    const [id, daily] = [`S${at + 1}`, 2000 + 9000 * random.next() ** 2];
    // Stock that is left is worth what a full truck would take to bring it.
    const endLitre = Math.round((1e5 * (130 + 2 * 1.3 * 1.8 * Math.sqrt(east * east + north * north))) / 31_000) / 1e5;
    for (const product of PRODUCTS) {
      const sold = daily * product.share * random.between(0.8, 1.2);
      const [safeFill, reserve] = [random.pick(product.tanks), 50 * Math.ceil((0.7 * sold) / 50 + 6)];
      const litres = Math.round(random.between(reserve + 1.3 * sold, safeFill));
      const sales = Array.from({ length: days }, (_, day) => Math.round(sold * WEEKDAYS[day % 7]));
      tanks.push({
        id: `${id}-${product.id}`,
        station: id,
        product: product.id,
        litres,
        safeFill,
        reserve,
        minLitres: 1000,
        sales,
        hours: HOURS,
        endLitre,
      });
    }
    const { x, y } = terminals[at % regions];
    return { id, x: x + east, y: y + north, stopMinutes: 15, litresPerMinute: 900 };
  });
  const trucks = Array.from({ length: Math.ceil(count / STATIONS_PER_TRUCK) }, (_, at) => {
    const metered = Math.floor(at / regions) % 2 === 0;
    const sizes = metered ? [12_000, 8000, 6000, 4000, 3000] : [8000, 7000, 6000, 6000, 5000, 3000];
    const day = {
      shift: [300, 1320] as [number, number],
      maxMinutes: 720,
      maxTrips: 4,
      rest: { afterDrivingMinutes: 270, minutes: 45 },
    };
    const compartments = sizes.map((litres) => ({ litres }));
    return {
      id: `${at + 1}`,
      terminal: terminals[at % regions].id,
      compartments,
      metered,
      payloadKg: 26_000,
      ...day,
      cost: COST,
    };
  });
  const sundays = Array.from({ length: Math.floor(days / 7) }, (_, week) => 7 * week + 6);
  return {
    version: 1,
    kind: "week",
    name: `Generated week of ${count} stations`,
    days,
    products: PRODUCTS.map(({ id, kgPerLitre }) => ({ id, kgPerLitre })),
    sites: [...terminals, ...stations],
    travel: { kind: "straight", detour: 1.3, speedKmh: 60 },
    trucks,
    off: sundays.flatMap((day) => terminals.map(({ id }) => ({ day, site: id }))),
    tanks,
  };
}
