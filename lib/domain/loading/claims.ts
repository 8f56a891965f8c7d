import type { Demand } from "../routing/demand";
import { TOLERANCE } from "./tolerance";

/** With no price on unevenness every share costs the same. This much still makes the shares proportional. */
const LEAST_UNEVENNESS = 1e-6;

/** A delivery's claim on a trip that cannot carry all that is asked of it. */
export interface Claim {
  demand: Demand;
  /** The need that it shares compartments with. */
  need: number;
  /** All that its order still lacks, counting what it has in this trip. */
  wanted: number;
  least: number;
  most: number;
  given: number;
  settled: boolean;
}

export const EVERY_NEED = -1;

/** Litres more that a claim is cut for each unit by which the price of a litre of room rises. */
function cutPerPrice({ demand }: Claim): number {
  const { shortLitre, unevenLitre } = demand.prices;
  return demand.litres / (2 * demand.factor * Math.max(unevenLitre, LEAST_UNEVENNESS * (shortLitre || 1)));
}

/**
 * Shares `room` among the claims of one need by volume, or among all claims by weight, at the least cost in
 * shortfall. That is where one litre more is worth the same to each claim that is not held at its least or its most.
 * Returns false when the least that they accept does not fit.
 */
export function level(claims: readonly Claim[], need: number, room: number): boolean {
  const byWeight = need === EVERY_NEED;
  let [least, most] = [0, 0];
  for (const claim of claims) {
    claim.settled = !byWeight && claim.need !== need;
    if (claim.settled) continue;
    const size = byWeight ? claim.demand.kgPerLitre : 1;
    claim.given = claim.most;
    least += claim.least * size;
    most += claim.most * size;
  }
  if (most <= room + TOLERANCE) return true;
  if (least > room + TOLERANCE) return false;

  for (let left = room; ; ) {
    let [askedAtNoPrice, cutByPrice] = [0, 0];
    for (const claim of claims) {
      if (claim.settled) continue;
      const size = byWeight ? claim.demand.kgPerLitre : 1;
      askedAtNoPrice +=
        size * (claim.wanted + claim.demand.factor * claim.demand.prices.shortLitre * cutPerPrice(claim));
      cutByPrice += size * size * cutPerPrice(claim);
    }
    if (cutByPrice === 0) return true;
    const price = (askedAtNoPrice - left) / cutByPrice;

    let [under, over] = [0, 0];
    for (const claim of claims) {
      if (claim.settled) continue;
      const size = byWeight ? claim.demand.kgPerLitre : 1;
      claim.given =
        claim.wanted - (price * size - claim.demand.factor * claim.demand.prices.shortLitre) * cutPerPrice(claim);
      under += size * Math.max(0, claim.least - claim.given);
      over += size * Math.max(0, claim.given - claim.most);
    }
    if (under + over === 0) return trimTo(claims, left, byWeight);

    // Whichever side is out of bounds by more is sure to end at its bound (Bitran and Hax, 1981).
    for (const claim of claims) {
      if (claim.settled || (under >= over ? claim.given >= claim.least : claim.given <= claim.most)) continue;
      claim.given = under >= over ? claim.least : claim.most;
      claim.settled = true;
      left -= claim.given * (byWeight ? claim.demand.kgPerLitre : 1);
    }
  }
}

/** High prices cost digits. This takes the error out, so that the shares add up to the room. */
function trimTo(claims: readonly Claim[], room: number, byWeight: boolean): true {
  let surplus = -room;
  for (const claim of claims) if (!claim.settled) surplus += claim.given * (byWeight ? claim.demand.kgPerLitre : 1);
  for (const claim of claims) {
    if (claim.settled) continue;
    const size = byWeight ? claim.demand.kgPerLitre : 1;
    const given = Math.min(claim.most, Math.max(claim.least, claim.given - surplus / size));
    surplus -= (claim.given - given) * size;
    claim.given = given;
  }
  return true;
}

/**
 * Shares so many litres of a product among orders, at the least cost in shortfall. Where the minimums do not all fit,
 * the order that is furthest from its own goes without. Returns each one's litres.
 */
export function shareOut(demands: readonly Demand[], servedOf: (demand: Demand) => number, litres: number): number[] {
  const claims = demands.map((demand): Claim => {
    const wanted = Math.max(0, demand.litres - servedOf(demand));
    return { demand, need: 0, wanted, least: 0, most: wanted, given: 0, settled: false };
  });
  let spare = Math.max(0, litres);
  level(claims, 0, spare);
  const minimumOf = ({ demand, wanted }: Claim) => Math.min(wanted, Math.max(0, demand.minLitres - servedOf(demand)));
  if (claims.every((claim) => claim.given === 0 || claim.given >= minimumOf(claim)))
    return claims.map(({ given }) => given);

  const nearness = (claim: Claim) => claim.given / minimumOf(claim);
  for (const claim of claims.filter((one) => minimumOf(one) > 0).sort((a, b) => nearness(b) - nearness(a))) {
    if (claim.given > 0 && minimumOf(claim) <= spare) claim.least = minimumOf(claim);
    else claim.most = 0;
    spare -= claim.least;
  }
  level(claims, 0, Math.max(0, litres));
  return claims.map(({ given }) => given);
}
