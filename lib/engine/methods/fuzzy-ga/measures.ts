import { sum } from "../../../domain/evaluate/context";
import { evaluateFuel } from "../../../domain/evaluate/fuel";
import { MINUTES_IN_DAY } from "../../../domain/model/clock";
import type { FuelProblem } from "../../../domain/model/fuel";
import type { FuelPlan } from "../../../domain/model/fuel-plan";
import { roadsOf } from "../../../domain/model/roads";

/** Lin's five measures: space utility, satisfaction, waiting, delay and distance. The first two should be high. */
export interface Measures {
  U: number;
  S: number;
  W: number;
  DL: number;
  D: number;
}

export const EQUAL_WEIGHTS: Measures = { U: 0.2, S: 0.2, W: 0.2, DL: 0.2, D: 0.2 };

/** What the measures need to know of a truck that drives. Minutes and satisfaction are sums over its stops. */
export interface TruckDay {
  /** By weight where the truck has a payload, and otherwise by volume. */
  fill: number;
  stops: number;
  legs: number;
  km: number;
  satisfaction: number;
  waitMinutes: number;
  lateMinutes: number;
}

/** Equations 1 and 7 to 10. S is divided by customers times vehicles, as it is in the paper's figures. */
export function measuresOf(days: TruckDay[], longestLegKm: number): Measures {
  const mean = (of: (day: TruckDay) => number) => sum(days, of) / days.length || 0;
  const customers = sum(days, ({ stops }) => stops);
  return {
    U: mean(({ fill }) => fill),
    S: mean(({ satisfaction }) => satisfaction / customers),
    W: mean(({ waitMinutes, stops }) => waitMinutes / stops / MINUTES_IN_DAY),
    DL: mean(({ lateMinutes, stops }) => lateMinutes / stops / MINUTES_IN_DAY),
    D: mean(({ km, legs }) => km / legs / longestLegKm),
  };
}

/** Equation 10. The weights are scaled to add up to 1. */
export function fitnessOf({ U, S, W, DL, D }: Measures, weights: Measures): number {
  const weighted = weights.U * U + weights.S * S + weights.W * (1 - W) + weights.DL * (1 - DL) + weights.D * (1 - D);
  return weighted / (weights.U + weights.S + weights.W + weights.DL + weights.D);
}

/** The paper's d max: the longest road between any two of the terminals and the stations that order. */
export function longestLeg(problem: FuelProblem): number {
  const used = new Set([
    ...problem.orders.map(({ station }) => station),
    ...problem.trucks.map(({ terminal }) => terminal),
  ]);
  const places = [...problem.sites.keys()].filter((place) => used.has(problem.sites[place].id));
  const roads = roadsOf(problem);
  let longest = 0;
  for (const from of places) {
    for (const to of places) {
      const km = roads.km(from, to);
      if (km > longest && km < Infinity) longest = km;
    }
  }
  return longest;
}

/** Lin's measures for any plan, from the evaluator's figures. */
export function linMeasures(problem: FuelProblem, plan: FuelPlan, longestLegKm = longestLeg(problem)): Measures {
  const days = evaluateFuel(problem, plan).routes.map(({ truck, trips, km, fill, waitMinutes }) => {
    const stops = trips.flatMap((trip) => trip.stops);
    return {
      fill: truck.payloadKg ? sum(trips, ({ kg }) => kg) / (truck.payloadKg * trips.length) : fill,
      stops: stops.length,
      legs: stops.length + trips.length,
      km,
      satisfaction: sum(stops, ({ satisfaction = 0 }) => satisfaction),
      waitMinutes,
      lateMinutes: sum(stops, ({ lateMinutes }) => lateMinutes),
    };
  });
  return measuresOf(days, longestLegKm);
}
