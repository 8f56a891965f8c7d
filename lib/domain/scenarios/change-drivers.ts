import { MINUTES_IN_DAY } from "../model/clock";
import { resolveTruck } from "../model/defaults";
import type { Driver, FuelProblem, Truck } from "../model/fuel";
import { InputError } from "../model/input-error";
import { nameOf } from "../model/words";
import type { ChangeOf } from "./scenario";

export const driverIdOf = (truck: string) => `driver-of-${truck}`;

/** The driver that a truck comes with. Their pay is in the truck's costs. */
const ownDriver = (truck: Truck): Driver => ({
  id: driverIdOf(truck.id),
  name: `Driver of ${nameOf(truck)}`,
  terminal: truck.terminal,
  shift: truck.shift ?? [0, 2 * MINUTES_IN_DAY],
  trucks: [truck.id],
});

/** More drivers at a base, whose trucks may then run through their shift too, and make twice the trips. */
export function withNightShift(
  problem: FuelProblem,
  { terminal, count, shift, cost }: ChangeOf<"night-shift">,
  step: number,
): FuelProblem {
  if (!problem.sites.some(({ id }) => id === terminal))
    throw new InputError("Its night shift is at a terminal that has been removed.");
  const byDay = problem.drivers ?? problem.trucks.map(ownDriver);
  const local = byDay.filter((driver) => driver.terminal === terminal);
  const { trucks: _trucks, tags: _tags, ...like } = local[0] ?? {};
  // A pass that only some have is not taken for granted.
  const tags = local[0]?.tags?.filter((tag) => local.every((driver) => driver.tags?.includes(tag)));
  const byNight = Array.from({ length: count }, (_, index): Driver => {
    return {
      ...like,
      id: `night-${step}-${index + 1}`,
      name: `Night driver ${index + 1}`,
      terminal,
      shift,
      tags,
      ...(cost && { cost }),
    };
  });
  const trucks = problem.trucks.map((truck): Truck => {
    if (truck.terminal !== terminal) return truck;
    const longer = truck.shift && {
      shift: [Math.min(truck.shift[0], shift[0]), Math.max(truck.shift[1], shift[1])] as typeof shift,
    };
    return { ...truck, ...longer, maxTrips: 2 * resolveTruck(truck).maxTrips };
  });
  return { ...problem, trucks, drivers: [...byDay, ...byNight] };
}

/**
 * Drivers follow the changed fleet. They move with a closed terminal's trucks, and an added truck comes with a driver
 * like those of its base, since nobody asks what a truck would do with nobody to drive it.
 */
export function driversFor(
  before: FuelProblem,
  trucks: Truck[],
  closings: ChangeOf<"close-terminal">[],
): Driver[] | undefined {
  if (!before.drivers) return undefined;
  const [had, has] = [before.trucks, trucks].map((fleet) => new Set(fleet.map(({ id }) => id)));
  const staying = before.drivers.flatMap((driver): Driver[] => {
    let terminal: string | undefined = driver.terminal;
    for (const closing of closings) if (closing.terminal === terminal) terminal = closing.moveTo;
    return terminal
      ? [{ ...driver, terminal, ...(driver.trucks && { trucks: driver.trucks.filter((id) => has.has(id)) }) }]
      : [];
  });
  return [
    ...staying,
    ...hiredFor(
      trucks.filter(({ id }) => !had.has(id)),
      staying,
    ),
  ];
}

/** A driver for each truck, with the limits, pay and passes of the first at its base. */
export const hiredFor = (trucks: Truck[], like: Driver[]): Driver[] =>
  trucks.map((truck) => ({
    ...(like.find(({ terminal }) => terminal === truck.terminal) ?? like[0]),
    ...ownDriver(truck),
  }));
