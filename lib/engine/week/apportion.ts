import { compartmentFor, safeFillOf } from "../../domain/loading/vacancy";
import type { Place } from "./places";
import type { Schedule } from "./schedule";
import type { Station } from "./week";

/** A compartment is given a part load, in place of a smaller one a full load, only from this share of its size. */
const WORTH_A_COMPARTMENT = 0.85;
const GRAIN = 1e-6;

/**
 * Shares a place's room among a station's tanks, compartment by compartment, always to the tank that would last least
 * long. Each tank may get up to `wanted`, and has `above` litres over its reserve. The whole litres go into `litres`.
 */
export function apportion(
  schedule: Schedule,
  { tanks, demands: byDay }: Station,
  { duty: { day }, terminal, vacancy }: Place,
  wanted: readonly number[],
  above: readonly number[],
  litres: number[],
): void {
  const { tanker } = vacancy;
  const demands = byDay[day];
  let { free, kg, only } = vacancy;
  let open = 0;
  for (let tank = 0; tank < tanks.length; tank++) litres[tank] = 0;
  for (let tank = 0; tank < tanks.length; tank++)
    if (wanted[tank] >= Math.max(1, tanks[tank].minLitres) - GRAIN) open++;
  if (open === 0) return;
  const spare = vacancy.spare.slice();
  const supply = spare.map((_, product) => schedule.supplyLeft(day, terminal, product));
  const isDone = tanks.map(
    ({ minLitres, given }, tank) => wanted[tank] < Math.max(1, minLitres) - GRAIN || given.notOn.includes(day),
  );

  for (;;) {
    let [next, least] = [-1, Infinity];
    for (let tank = 0; tank < tanks.length; tank++) {
      const lasts = (above[tank] + litres[tank]) / (tanks[tank].meanSales + 1e-3);
      if (!isDone[tank] && lasts < least) [next, least] = [tank, lasts];
    }
    if (next < 0) break;
    const { product, kgPerLitre } = demands[next];
    const most =
      only >= 0 && only !== product ? 0 : Math.min(wanted[next] - litres[next], kg / kgPerLitre, supply[product]);
    let more = tanker.banded ? 0 : Math.min(most, spare[product]);
    if (more >= 1 - GRAIN) spare[product] -= more;
    else {
      const bit =
        most >= 1 - GRAIN ? compartmentFor(tanker, free & tanker.allowed[product], most, WORTH_A_COMPARTMENT) : -1;
      more = bit < 0 ? 0 : safeFillOf(tanker, bit, most);
      // A compartment is not spent on the last few litres of a tank that has had its load.
      if (
        bit >= 0 &&
        litres[next] > 0 &&
        above[next] + litres[next] > 0 &&
        tanks.length > 1 &&
        !tanker.metered &&
        more < 0.3 * tanker.sizes[bit]
      )
        more = 0;
      if (more > 0) free &= ~(1 << bit);
      if (more > 0 && tanker.metered) spare[product] += tanker.sizes[bit] - more;
    }
    isDone[next] = more < 1 - GRAIN;
    if (isDone[next]) continue;
    litres[next] += more;
    kg -= more * kgPerLitre;
    supply[product] -= more;
    if (tanker.singleProduct) only = product;
  }
  for (let tank = 0; tank < tanks.length; tank++) {
    const whole = Math.floor(litres[tank] + GRAIN);
    litres[tank] = whole >= tanks[tank].minLitres ? whole : litres[tank] >= tanks[tank].minLitres ? litres[tank] : 0;
  }
}

/** What it costs to load, buy and unload these litres at a place. */
export function handlingCost(
  { demands }: Station,
  { duty, terminal, perLitre }: Place,
  litres: readonly number[],
): number {
  let cost = 0;
  for (let tank = 0; tank < litres.length; tank++)
    cost += litres[tank] * (perLitre + (terminal.offers?.[demands[duty.day][tank].product].price ?? 0));
  return cost;
}
