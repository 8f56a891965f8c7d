import type { WorkTank } from "../../domain/driver/work";
import { instantOf } from "../../domain/model/calendar";
import { groupBy } from "../../domain/model/collections";
import { cellKey } from "../../domain/model/order-book";
import type { BoardStop } from "../../domain/progress/board";
import { arranged, forecastsOf } from "../../domain/tanks/forecast";
import { type Delivery, MS_PER_DAY, READING_DAYS, type Storage, safeLitres } from "../../domain/tanks/tank";
import { db } from "../db/client";
import { remembering } from "../system/remembering";
import { historiesOf } from "../tanks/histories";
import { stocksFor } from "../tanks/tank-stocks";
import { listTanks } from "../tanks/tanks";
import type { PublishedDay } from "./published-day";

/** Estimated sales and other days' deliveries take long to work out, and change slowly. Readings are always fresh. */
const storages = remembering<Map<string, Storage>>();

/** Gives a function for the tanks that a stop fills, each with the room that it should have by then. */
export async function tankRooms({ day, version, trips }: PublishedDay, stations: Set<string>, timeZone: string) {
  const tanks = (await listTanks()).filter(({ station }) => stations.has(station));
  if (tanks.length === 0) return (): WorkTank[] => [];
  const slow = await storages(
    day,
    version.publishedAt,
    async () => new Map((await stocksFor(day)).storages.map((each) => [cellKey(each), each])),
  );
  const readings = await historiesOf(
    tanks.map(({ id }) => id),
    new Date(Date.now() - READING_DAYS * MS_PER_DAY),
    db(),
  );
  const calls = [...trips.values()].flat().flatMap(({ stops }) => stops.filter(({ station }) => stations.has(station)));
  const instant = (minute: number) => instantOf(day, minute, timeZone).getTime();

  function othersTo(stop: BoardStop, product: string): Delivery[] {
    const others = calls.filter((other) => other !== stop && other.station === stop.station);
    return others.flatMap(({ expected, deliveries }) =>
      deliveries
        .filter((each) => each.product === product)
        .map(({ at = expected, due, delivered = 0 }) => ({
          day,
          at: instant(at),
          litres: due + delivered,
          state: "planned" as const,
        })),
    );
  }

  return (stop: BoardStop): WorkTank[] => {
    const filled = tanks.filter(
      ({ station, product }) => station === stop.station && stop.deliveries.some((each) => each.product === product),
    );
    return [...groupBy(filled, ({ product }) => product)].flatMap(([product, own]) => {
      const storage = slow.get(cellKey(own[0]));
      const states = own.map((tank) => ({
        ...tank,
        reading: readings.of(tank.id).at(-1),
        estimatedSales: storage?.tanks.find(({ id }) => id === tank.id)?.estimatedSales,
      }));
      const otherDays = arranged(storage?.deliveries ?? []).filter((each) => each.day !== day);
      const forecasts = forecastsOf(states, [...otherDays, ...othersTo(stop, product)]);
      return own.map((tank, index) => {
        const room = forecasts && Math.floor(forecasts[index].roomAt(instant(stop.expected)));
        return { id: tank.id, name: tank.name, product, capacity: tank.capacity, safeLitres: safeLitres(tank), room };
      });
    });
  };
}
