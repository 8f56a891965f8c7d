import type { Stocks } from "../tanks/tank";
import { SalesCurve } from "./curve";
import { type Forecasts, SERVICE_LEVELS } from "./records";
import { SalesCalendar } from "./sales-calendar";

/** The stocks with each tank selling by what was learned of it, and not at a flat rate. */
export function withForecasts(stocks: Stocks, forecasts: Forecasts): Stocks {
  const calendar = new SalesCalendar(forecasts);
  const byTank = new Map(forecasts.tanks.map((forecast) => [forecast.tank, forecast]));
  const storages = stocks.storages.map((storage) => ({
    ...storage,
    tanks: storage.tanks.map((tank) => {
      const learned = byTank.get(tank.id);
      if (!learned) return tank;
      // Rounded for their journey, the hours no longer quite add up.
      const whole = learned.pattern.hours.reduce((all, share) => all + share, 0);
      const hours = learned.pattern.hours.map((share) => share / whole);
      const pattern = { ...learned.pattern, hours, daily: tank.dailySales ?? learned.pattern.daily };
      const curve = new SalesCurve(pattern, calendar, tank, SERVICE_LEVELS[forecasts.serviceLevel]);
      return { ...tank, estimatedSales: Math.round(learned.pattern.daily), learned, curve };
    }),
  }));
  return { ...stocks, storages };
}
