import type { Priority } from "../model/fuel";
import { arranged, type Forecast, forecastsOf } from "./forecast";
import { orderDayOf, priorityOf } from "./suggest";
import type { Delivery, Stocks, Storage, TankState } from "./tank";

/** One line of the tanks screen. Its times are Infinity when they cannot be told. */
export type Outlook = {
  tank: TankState;
  storage: Storage;
  forecast?: Forecast;
  level?: number;
  reserveAt: number;
  dryAt: number;
  priority: Priority;
  next?: Delivery;
};

/** Every tank as it stands now, most urgent first. Planned deliveries are counted, and bare orders are not. */
export function outlooksOf(stocks: Stocks): Outlook[] {
  const { now } = stocks;
  const day = orderDayOf(stocks);
  const outlooks = stocks.storages.flatMap((storage) => {
    const forecasts = forecastsOf(storage.tanks, arranged(storage.deliveries));
    const coming = storage.deliveries.filter(({ at }) => at >= now).sort((a, b) => a.at - b.at);
    return storage.tanks.map((tank, index): Outlook => {
      const forecast = forecasts?.[index];
      const reserveAt = forecast?.fallsTo(tank.reserve, now) ?? Infinity;
      const dryAt = forecast?.fallsTo(0, now) ?? Infinity;
      const level = forecast?.levelAt(now) ?? tank.reading?.litres;
      return {
        tank,
        storage,
        forecast,
        level,
        reserveAt,
        dryAt,
        priority: priorityOf(reserveAt, day),
        next: arranged(coming)[0] ?? coming[0],
      };
    });
  });
  // Infinity less Infinity is no number, and counts as a tie.
  return outlooks.sort((a, b) => a.reserveAt - b.reserveAt || a.dryAt - b.dryAt || 0);
}
