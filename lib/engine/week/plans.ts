import { MINUTES_IN_DAY } from "../../domain/model/clock";
import type { WeekPlan } from "../../domain/model/week";
import { writeRoute } from "../../domain/routing/write-route";
import type { Places } from "./places";
import { portionOf } from "./portion";
import { type Route, Stop } from "./route";
import { type Schedule, servedBy } from "./schedule";
import type { Station, Week } from "./week";

/** Without its summary, which is the evaluator's to give. */
export function writeDays(week: Week, routes: (Route | undefined)[][]): WeekPlan["days"] {
  const stops = week.stations.map((): Stop[] => []);
  for (const route of routes.flat())
    for (const { visits } of route?.trips ?? []) for (const stop of visits) stops[stop.station.index].push(stop);
  const carried = week.stations.flatMap(({ index, orders }) =>
    orders.filter(
      ({ demand }) => servedBy(stops[index], demand) === 0 && demand.outsourcePrice < demand.shortCost(demand.litres),
    ),
  );
  return week.days.map(({ index, fuel, timetable }) => ({
    routes: routes[index].flatMap((route) => {
      if (!route) return [];
      const { duty, trips, booking } = route;
      const empty = {
        truck: fuel.problem.trucks[duty.truck].id,
        ...(duty.driver && { driver: duty.driver.id }),
        trips: [],
      };
      return writeRoute(timetable, duty.type, empty, trips, { booking });
    }),
    outsourced: carried.filter(({ day }) => day === index).map(({ demand }) => demand.order.id),
  }));
}

/** Puts in each stop of an earlier plan that still works, with no more than its tanks now have room for. */
export function readDays(schedule: Schedule, places: Places, days: WeekPlan["days"]): void {
  const { week } = schedule;
  for (const { index: day, fuel, kinds } of week.days) {
    for (const route of days[day]?.routes ?? []) {
      const truck = fuel.truckIndex.get(route.truck);
      const duty = kinds.flat().find((one) => one.truck === truck && one.driver?.id === route.driver);
      if (!duty || (schedule.routeOf(duty) ?? { duty }).duty !== duty) continue;
      for (const trip of route.trips) {
        const terminal = duty.type.terminals.find(
          ({ site }) => site.id === (trip.terminal ?? fuel.problem.trucks[duty.truck].terminal),
        );
        const at = schedule.routeOf(duty)?.trips.length ?? 0;
        for (const given of terminal ? trip.stops : []) {
          const station = week.stationAt[fuel.placeOf(given.station)?.index ?? -1];
          const stop = station && stopOf(schedule, station, day, given);
          const before = schedule.routeOf(duty)?.trips[at]?.visits.length ?? -1;
          if (stop && terminal && duty.type.admits(stop)) places.take({ duty, terminal, trip: at, stop: before }, stop);
        }
      }
    }
  }
}

type GivenStop = WeekPlan["days"][number]["routes"][number]["trips"][number]["stops"][number];

function stopOf(schedule: Schedule, station: Station, day: number, { start, drops }: GivenStop): Stop | undefined {
  const { stops, fills } = schedule.services[station.index];
  const at = day * MINUTES_IN_DAY + start;
  const isSecond = schedule.week.days[day].fuel.oneVisitPerStation && stops.some((stop) => stop.day === day);
  if (isSecond || !(start >= 0 && at < schedule.week.end)) return undefined;
  const litresOf = (id: string) => drops.reduce((all, drop) => all + (drop.order === id ? drop.litres : 0), 0);
  const firm = station.orders.flatMap(({ day: its, demand }) => {
    const served = servedBy(stops, demand);
    const litres = Math.min(demand.litres - served, litresOf(demand.order.id));
    const isAllowed = its === day && (served === 0 || schedule.week.splittable.has(demand));
    return isAllowed && litres > 0 && served + litres >= demand.minLitres ? { demand, litres } : [];
  });
  const litres = station.tanks.map((tank, index) => {
    const fits = Math.min(litresOf(tank.given.id), Math.floor(tank.roomAt(fills[index], at) + 1e-6));
    return fits >= Math.max(1, tank.minLitres) && !tank.given.notOn.includes(day) ? fits : 0;
  });
  if (litres.every((some) => some === 0)) return firm.length > 0 ? new Stop(station, day, firm) : undefined;
  const supply = station.tanks.map((tank, index) => tank.highestAt(fills[index], at) + tank.soldBy(at));
  const runsLow = Math.min(...station.tanks.map((tank, index) => tank.minuteOfSelling(supply[index] - tank.reserve)));
  const latest = Math.max(start, Math.min(runsLow - day * MINUTES_IN_DAY, MINUTES_IN_DAY - 1));
  return new Stop(station, day, firm, portionOf(station, day, litres, supply, start, latest));
}
