import { groupBy, isSame } from "../model/collections";
import type { FuelProblem } from "../model/fuel";
import type { WeekProblem } from "../model/week";

export type Day = Omit<FuelProblem, "travel">;
type Joined = Omit<WeekProblem, "travel" | "tanks">;

/** One list for all the days. Fields that differ between days are left out of it, and given day by day. */
function join<Item extends { id: string }>(byDay: Item[][], fields: (keyof Item)[]) {
  const all = groupBy(byDay.flat(), ({ id }) => id);
  const varying = new Map(
    [...all].map(([id, [first, ...rest]]) => [
      id,
      fields.filter((field) => rest.some((other) => !isSame(other[field], first[field]))),
    ]),
  );
  const only = (item: Item, keep: (field: keyof Item) => boolean) =>
    Object.fromEntries(Object.entries(item).filter(([key, value]) => value !== undefined && keep(key as keyof Item)));
  const varies = ({ id }: Item, field: keyof Item) => varying.get(id)?.includes(field) ?? false;
  return {
    usual: [...all.values()].map(([first]) => only(first, (field) => !varies(first, field)) as Item),
    on: byDay.map((items) =>
      items.flatMap((item) => {
        const own = only(item, (field) => varies(item, field));
        return Object.keys(own).length > 0 ? { ...own, id: item.id } : [];
      }),
    ),
    absent: byDay.flatMap((items, day) => {
      const present = new Set(items.map(({ id }) => id));
      return [...all.keys()].filter((id) => !present.has(id)).map((id) => ({ day, id }));
    }),
  };
}

/** Days that follow each other, as one week: the reverse of `dayOfWeek`. */
export function joinDays(days: Day[]): Joined {
  const sites = join(
    days.map((day) => day.sites),
    ["open", "supply", "bays"],
  );
  const trucks = join(
    days.map((day) => day.trucks),
    ["shift", "maxMinutes", "maxTrips", "maxKm"],
  );
  const working = days.map((day) => day.drivers ?? []);
  const drivers = join(working, ["shift", "maxMinutes", "maxDrivingMinutes", "trucks"]);
  const shifts = new Map(working.flat().map(({ id, shift }) => [id, shift]));
  const [{ products, keepTogether, prices }] = days;
  return {
    version: 1,
    kind: "week",
    days: days.length,
    products,
    sites: sites.usual,
    trucks: trucks.usual,
    // A driver must have a usual shift, though every day then has its own.
    drivers:
      days[0].drivers && drivers.usual.map((driver) => ({ ...driver, shift: shifts.get(driver.id) ?? driver.shift })),
    keepTogether,
    prices,
    orders: days.flatMap(({ orders }, day) => orders.map((order) => ({ ...order, day }))),
    off: [
      ...trucks.absent.map(({ day, id }) => ({ day, truck: id })),
      ...drivers.absent.map(({ day, id }) => ({ day, driver: id })),
    ],
    exceptions: days.map(({ clockChange }, day) => ({
      day,
      sites: sites.on[day],
      trucks: trucks.on[day],
      drivers: drivers.on[day],
      clockChange,
    })),
  };
}
