import { Stop, Trip } from "../route";
import type { Schedule } from "../schedule";
import type { Outline } from "./outline";

/** Gives a schedule an outline's routes in place of its own, as one step. False if they break a rule. */
export function followOutline(schedule: Schedule, outline: Outline): boolean {
  if (outline.cost === Infinity) return false;
  const { week, runs, from, until } = outline.bulk;
  for (const route of schedule.routes.flat()) if (route) schedule.drive(route.duty, []);
  for (const station of week.stations) schedule.serve(station, schedule.services[station.index].stops);

  return runs.every(({ duty, day }, run) => {
    const stops = Array.from(outline.stops[run].subarray(0, outline.length[run]), (station) => {
      const portion = { litres: [outline.litres[station * outline.row + day]], earliest: from, latest: until };
      return new Stop(week.stations[station], day, [], portion);
    });
    if (stops.length === 0) return true;
    const { type } = duty;
    return (
      stops.every((stop) => type.admits(stop) && type.terminals[0].supplies(stop)) &&
      week.days[day].fuel.loader.takes(type.tanker, stops) &&
      schedule.drive(duty, [...(schedule.routeOf(duty)?.trips ?? []), new Trip(type.terminals[0], stops)]) &&
      stops.every((stop) => schedule.serve(stop.station, [], stop))
    );
  });
}
