import { tankLitres } from "../../domain/model/capacity";
import { resolveTruck } from "../../domain/model/defaults";
import type { Truck } from "../../domain/model/fuel";
import type { FuelPlan, Route } from "../../domain/model/fuel-plan";
import { buildKey } from "../../domain/scenarios/catalogue";
import { driverIdOf } from "../../domain/scenarios/change-drivers";
import type { Change, TruckBuild } from "../../domain/scenarios/scenario";
import { sumOf } from "./study";

/** One type of truck at one terminal. */
export interface Offer {
  build: TruckBuild;
  terminal: string;
}

/** How many trucks of each offer. */
export type Mix = number[];

const MOST_EXCHANGED = 20;

const truckId = (offer: number, number: number) => `offer-${offer}-${number}`;
const dailyCostOf = (truck: Pick<Truck, "cost">) => resolveTruck(truck).cost.fixed;
const litresOn = ({ trips }: Route) =>
  sumOf(
    trips.flatMap(({ stops }) => stops).flatMap(({ drops }) => drops),
    ({ litres }) => litres,
  );

export const dailyCostOfFleet = (trucks: Truck[]) => sumOf(trucks, dailyCostOf);
export const mostLitresADay = (trucks: Pick<Truck, "compartments" | "maxTrips">[]) =>
  sumOf(trucks, (truck) => tankLitres(truck) * resolveTruck(truck).maxTrips);
export const withDailyCost = (truck: Truck, fixed: number): Truck => ({ ...truck, cost: { ...truck.cost, fixed } });

export function trucksOf(offers: Offer[], mix: Mix): Truck[] {
  return offers.flatMap(({ build, terminal }, offer) =>
    Array.from({ length: mix[offer] }, (_, index) => ({
      ...build,
      id: truckId(offer, index + 1),
      name: `${build.name} ${index + 1}`,
      terminal,
    })),
  );
}

const routesOn = (offer: number, plan: FuelPlan) =>
  plan.routes.filter(({ truck }) => truck.startsWith(`offer-${offer}-`));

export const mixUsedBy = (offers: Offer[], plan: FuelPlan): Mix =>
  offers.map((_, offer) => routesOn(offer, plan).length);

/** A plan to start from with another mix. Where there are fewer trucks of a kind, the lightest routes go. */
export function carriedOver(plan: FuelPlan, mix: Mix): FuelPlan {
  const routes = mix.flatMap((count, offer) =>
    routesOn(offer, plan)
      .sort((a, b) => litresOn(b) - litresOn(a))
      .slice(0, count)
      .map((route, index) => ({
        ...route,
        truck: truckId(offer, index + 1),
        ...(route.driver && { driver: driverIdOf(truckId(offer, index + 1)) }),
      })),
  );
  return { ...plan, routes };
}

function offerOf(offers: Offer[], truck: Truck): number {
  return offers.findIndex(({ build, terminal }) => terminal === truck.terminal && buildKey(build) === buildKey(truck));
}

/** A real fleet as a mix, if the catalogue has all of its trucks. */
export function mixOf(offers: Offer[], trucks: Truck[]): Mix | undefined {
  const found = trucks.map((truck) => offerOf(offers, truck));
  return found.includes(-1) ? undefined : offers.map((_, offer) => found.filter((each) => each === offer).length);
}

/** The changes that turn a fleet into a mix, keeping the trucks that it already has. */
export function changesTowards(offers: Offer[], mix: Mix, trucks: Truck[]): Change[] {
  const wanted = [...mix];
  const surplus: string[] = [];
  for (const truck of trucks) {
    const offer = offerOf(offers, truck);
    if (wanted[offer] > 0) wanted[offer]--;
    else surplus.push(truck.id);
  }
  const additions = offers.flatMap(({ build, terminal }, offer): Change[] =>
    wanted[offer] > 0 ? [{ kind: "add-trucks", count: wanted[offer], terminal, truck: build }] : [],
  );
  return surplus.length > 0 ? [{ kind: "remove-trucks", trucks: surplus }, ...additions] : additions;
}

/**
 * The mixes that are one exchange away, the most promising first: one fewer, then exchanges that lower the daily
 * cost, then those that could pay only by driving less.
 */
export function neighboursOf(offers: Offer[], mix: Mix): Mix[] {
  const singles = offers.map((_, offer) => [offer]);
  const pairs = singles.flatMap(([first]) => singles.slice(first).map(([second]) => [first, second]));
  const price = (chosen: number[]) => sumOf(chosen, (offer) => dailyCostOf(offers[offer].build));
  const exchanges = (outs: number[][], ins: number[][]) =>
    outs
      .flatMap((out) => ins.map((added) => ({ out, added, dearer: price(added) - price(out) })))
      .filter(({ out, added }) => !out.some((offer) => added.includes(offer)))
      .sort((a, b) => a.dearer - b.dearer);
  // Where one truck carries as much as three or more of another type, no smaller exchange leads there.
  const likeForLike = singles.flatMap(([large]) =>
    singles.flatMap(([small]) => {
      const ratio = mostLitresADay([offers[large].build]) / mostLitresADay([offers[small].build]);
      if (!(ratio > 2 && ratio <= MOST_EXCHANGED)) return [];
      const several: number[] = Array(Math.ceil(ratio)).fill(small);
      return [...exchanges([several], [[large]]), ...exchanges([[large]], [several])];
    }),
  );
  const swaps = [
    ...exchanges(singles, singles),
    ...likeForLike,
    ...exchanges(pairs, singles),
    ...exchanges(singles, pairs),
  ];
  const moves = [
    ...exchanges(singles, [[]]),
    ...swaps.filter(({ dearer }) => dearer < 0),
    ...[...swaps.filter(({ dearer }) => dearer >= 0), ...exchanges([[]], singles)].sort((a, b) => a.dearer - b.dearer),
  ];
  const times = (chosen: number[], offer: number) => chosen.filter((each) => each === offer).length;
  return moves
    .map(({ out, added }) => mix.map((count, offer) => count - times(out, offer) + times(added, offer)))
    .filter((next) => next.every((count) => count >= 0));
}
