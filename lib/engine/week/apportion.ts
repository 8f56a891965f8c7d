import { compartmentFor, safeFillOf } from "../../domain/loading/vacancy";
import type { Place } from "./place";
import type { Schedule } from "./schedule";
import { priceOfTaking, surplusBelow } from "./surplus";
import type { Station } from "./week";

/** A compartment is given a part load, in place of a smaller one a full load, only from this share of its size. */
const WORTH_A_COMPARTMENT = 0.85;
const GRAIN = 1e-6;

// Kept between calls, which are very many.
const isDone: boolean[] = [];
const spare: number[] = [];
const supply: number[] = [];

/**
 * Shares a place's room among a station's tanks, compartment by compartment, always to the tank that would last least
 * long. Each tank may get up to `wanted`, and has `above` litres over its reserve. Other stops' surplus is taken
 * if it is `worth` less to them. The whole litres go into `litres`.
 */
export function apportion(
  schedule: Schedule,
  { tanks, demands: byDay }: Station,
  { duty: { day }, terminal, vacancy, surplus }: Place,
  wanted: readonly number[],
  above: readonly number[],
  litres: number[],
  worth = Infinity,
): void {
  const { tanker } = vacancy;
  const demands = byDay[day];
  let { free, kg, only } = vacancy;
  let open = 0;
  for (let tank = 0; tank < tanks.length; tank++) {
    litres[tank] = 0;
    isDone[tank] = wanted[tank] < Math.max(1, tanks[tank].minLitres) - GRAIN || tanks[tank].isBarredOn[day];
    if (!isDone[tank]) open++;
  }
  if (open === 0) return;
  for (let product = 0; product < vacancy.spare.length; product++) {
    spare[product] = vacancy.spare[product];
    supply[product] = schedule.supplyLeft(day, terminal, product);
  }
  if (tanker.packsFreely && !tanker.guarded) {
    spare[0] = vacancy.litres + surplusBelow(surplus, worth);
    kg = Infinity;
    free = 0;
  }

  for (;;) {
    let next = -1;
    let least = Infinity;
    for (let tank = 0; tank < tanks.length; tank++) {
      const lasts = (above[tank] + litres[tank]) / (tanks[tank].meanSales + 1e-3);
      if (isDone[tank] || lasts >= least) continue;
      next = tank;
      least = lasts;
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
  { duty, terminal, perLitre, vacancy, surplus }: Place,
  litres: readonly number[],
): number {
  let cost = 0;
  for (let tank = 0; tank < litres.length; tank++)
    cost += litres[tank] * (perLitre + (terminal.offers?.[demands[duty.day][tank].product].price ?? 0));
  return surplus.length === 0
    ? cost
    : cost +
        priceOfTaking(
          surplus,
          litres.reduce((all, some) => all + some, -vacancy.litres),
        );
}
