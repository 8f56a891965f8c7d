import { addDays, instantOf } from "../model/calendar";
import type { WeekTank } from "../model/week";
import { arranged, type Forecast, forecastsOf } from "../tanks/forecast";
import { MS_PER_DAY, STALE_DAYS, type Stocks, safeLitres } from "../tanks/tank";
import type { TankFacts } from "./records";

/** Less than this is not worth coupling a hose for, unless the tank is small. */
const LEAST_DROP = { litres: 1000, share: 0.1 };
/** However unsure its sales, neither margin takes more than this share of what a tank can use. */
const MOST_MARGIN = 0.2;

function weekTankOf(forecast: Forecast, { timeZone, now }: Stocks, from: string, days: number) {
  const { tank, marks } = forecast;
  const { id, station, product, curve, capacity, reserve } = tank;
  if (!curve) return undefined;
  const midnight = instantOf(from, 0, timeZone).getTime();
  // A reading or a delivery after that midnight is counted back to it, so that the level is right from then on.
  const known = Math.max(midnight, ...marks.map(({ at }) => at));
  const litres = Math.round(forecast.levelAt(known) + forecast.sold(midnight, known));
  const safeFill = safeLitres(tank);
  // The week is planned again each morning, so a margin need only cover the time until the day after its first.
  const unread = Math.max(0, (midnight - marks[0].at) / MS_PER_DAY);
  const margin = (ahead: number) =>
    Math.round(Math.min(curve.margin(unread + ahead), MOST_MARGIN * (safeFill - reserve)));
  const age = Math.floor((now - marks[0].at) / MS_PER_DAY);
  const planned: WeekTank = {
    id,
    ...(tank.name && { name: tank.name }),
    station,
    product,
    litres,
    safeFill: safeFill - margin(0.5),
    reserve: reserve + margin(1.5),
    minLitres: Math.round(Math.min(LEAST_DROP.litres, LEAST_DROP.share * safeFill)),
    sales: Array.from({ length: days }, (_, day) => Math.round(curve.onDay(curve.calendar.dayOf(addDays(from, day))))),
    hours: tank.learned?.pattern.hours,
  };
  const facts: TankFacts = {
    capacity,
    safeFill,
    reserve,
    staleDays: age >= STALE_DAYS ? age : undefined,
    lostLitres: tank.learned?.loss?.litres,
  };
  return { planned, facts };
}

/** The tanks that can be planned for, as they will stand when `from` begins. `stocks` have their forecasts. */
export function weekTanksOf(stocks: Stocks, from: string, days: number) {
  return stocks.storages.flatMap(({ tanks, deliveries }) => {
    // A draft for a day of the week is what the week replaces.
    const earlier = arranged(deliveries).filter(({ day }) => day < from);
    const all = (forecastsOf(tanks, earlier) ?? []).flatMap(
      (forecast) => weekTankOf(forecast, stocks, from, days) ?? [],
    );
    return all.length === tanks.length ? all : [];
  });
}
