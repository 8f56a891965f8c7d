import type { Drop } from "../model/fuel-plan";
import type { Demand } from "../routing/demand";
import { stirHigh, stirLow } from "../routing/fingerprint";
import type { Visit } from "../routing/visit";
import { shareOut } from "./claims";
import { dropsOf } from "./drops";
import { Needs } from "./needs";
import { Packer } from "./packer";
import { Rationing } from "./rationing";
import { SafeRationing } from "./safe-rationing";
import { Stowage } from "./stowage";
import type { Tanker } from "./tanker";
import { TOLERANCE } from "./tolerance";

/** So many verdicts on safety are remembered, and so many cuts of unsafe loads. */
const VERDICTS = 2 ** 16;
const MOST_CUTS = 5000;

export interface RationTerms {
  /** What each order has from other trips. */
  servedElsewhere(demand: Demand): number;
  /** The most of a product that the trip may lift. */
  supplyOf?(product: number): number;
  /** Whether to take however long the very best share needs. */
  exact?: boolean;
}

/** Decides what fits on a truck, and in which compartments: for the engine, for hand editing and for reasons alike. */
export class Loader {
  private readonly needs = new Needs();
  private readonly packer = new Packer();
  private readonly rationing = new Rationing();
  private readonly stowage = new Stowage();
  private readonly safeRationing = new SafeRationing();
  /** By fingerprint: its two halves, and 1 for safe or -1 for unsafe. */
  private verdicts = new Int32Array(0);
  private readonly cuts = new Map<string, Visit[]>();

  /**
   * By how many litres the visits overfill a tanker, or Infinity when the question is not one of litres: too many
   * products, say. The search may carry an overload for a while, at a price.
   */
  overload(tanker: Tanker, visits: readonly Visit[], count = visits.length): number {
    let litres = 0;
    let kg = 0;
    for (let at = 0; at < count; at++) {
      litres += visits[at].litres;
      kg += visits[at].kg;
    }
    const excess = tanker.excess(litres, kg);
    if (tanker.packsFreely) return excess;
    this.needs.begin(tanker.metered).addVisits(visits, count);
    return this.packedOverload(tanker, excess);
  }

  /** The same for one visit more beside a load whose needs, litres and kilograms are known. */
  overloadWith(tanker: Tanker, aboard: Needs, litres: number, kg: number, visit: Visit): number {
    this.needs.copyFrom(aboard).addVisit(visit);
    return this.packedOverload(tanker, tanker.excess(litres + visit.litres, kg + visit.kg));
  }

  /** The most litres more of a product that the compartments take, whatever they weigh. */
  room(tanker: Tanker, visits: readonly Visit[], product: number, order?: Demand): number {
    const needs = this.needs.begin(tanker.metered);
    // Without a meter, more of an order shares the compartments that it has already.
    let own = 0;
    for (const { deliveries } of visits) {
      for (const { demand, litres } of deliveries) {
        if (demand === order && own === 0) own = litres;
        else needs.add(demand.product, litres);
      }
    }
    return this.packedRoom(tanker, product, own);
  }

  /** The same for a new delivery beside a load whose needs are known. */
  roomBeside(tanker: Tanker, aboard: Needs, product: number): number {
    this.needs.copyFrom(aboard);
    return this.packedRoom(tanker, product, 0);
  }

  /**
   * Whether a load that fits can also keep least fills, bands and axle limits on every leg. That depends on the order
   * of the stops, and a safe load may become unsafe when a stop is taken out.
   */
  isSafe(tanker: Tanker, visits: readonly Visit[], count = visits.length): boolean {
    if (!tanker.guarded || count === 0) return true;
    let high = stirHigh(0, tanker.id);
    let low = stirLow(0, tanker.id);
    for (let at = 0; at < count; at++) {
      high = stirHigh(high, visits[at].high);
      low = stirLow(low, visits[at].low);
    }
    if (this.verdicts.length === 0) this.verdicts = new Int32Array(3 * VERDICTS);
    const { verdicts } = this;
    const slot = 3 * (high & (VERDICTS - 1));
    if (verdicts[slot] !== high || verdicts[slot + 1] !== low || verdicts[slot + 2] === 0) {
      verdicts[slot] = high;
      verdicts[slot + 1] = low;
      verdicts[slot + 2] = this.stowage.find(tanker, visits, count) ? 1 : -1;
    }
    return verdicts[slot + 2] > 0;
  }

  /** Whether the visits fit, and safely. */
  takes(tanker: Tanker, visits: readonly Visit[]): boolean {
    return this.overload(tanker, visits) === 0 && this.isSafe(tanker, visits);
  }

  /**
   * Shares a tanker among visits that ask for more than it takes, at the least cost in shortfall. Returns them with
   * their new litres, less any that get none, or null when there is no way. The litres that they come with are ignored.
   */
  ration(tanker: Tanker, visits: readonly Visit[], terms: RationTerms): Visit[] | null {
    const { servedElsewhere, exact = false } = terms;
    const shared = this.rationing.share(tanker, visits, servedElsewhere, exact, limitsOf(visits, terms));
    return shared && this.madeSafe(tanker, shared, terms);
  }

  /** A load that fits, cut as little as makes it safe, and from the `first` order before all others. Null when no way is found. */
  private madeSafe(
    tanker: Tanker,
    visits: Visit[],
    { servedElsewhere, exact = false }: RationTerms,
    first?: Demand,
  ): Visit[] | null {
    if (this.isSafe(tanker, visits)) return visits;
    const served = visits.flatMap(({ deliveries }) => deliveries.map(({ demand }) => servedElsewhere(demand)));
    const key = `${tanker.id} ${exact} ${first?.index} ${visits.map(({ high, low }) => [high, low])} ${served}`;
    if (this.cuts.size > MOST_CUTS) this.cuts.clear();
    const cut = this.cuts.get(key) ?? this.safeRationing.cut(tanker, visits, servedElsewhere, exact, first);
    this.cuts.set(key, cut);
    return this.takes(tanker, cut) ? cut.slice() : null;
  }

  /** How many of the `added` litres of an order in a load can stay, if all else must and the load is to be safe. */
  mostThatIsSafe(tanker: Tanker, visits: Visit[], order: Demand, added: number): number {
    if (this.isSafe(tanker, visits)) return added;
    const litresOf = (load: Visit[]) =>
      load
        .flatMap(({ deliveries }) => deliveries)
        .reduce((all, one) => all + (one.demand === order ? one.litres : 0), 0);
    const cut = this.madeSafe(tanker, visits, { servedElsewhere: ({ minLitres }) => minLitres }, order) ?? [];
    return Math.max(0, added - litresOf(visits) + litresOf(cut));
  }

  /** Says from which compartments each visit is unloaded. A load that cannot be made safe is packed all the same. */
  drops(tanker: Tanker, visits: readonly Visit[]): Drop[][] {
    const isStowed = tanker.guarded && this.stowage.find(tanker, visits, visits.length);
    return isStowed ? this.stowage.drops(tanker, visits.length) : dropsOf(this.packer, tanker, visits);
  }

  private packedOverload(tanker: Tanker, excess: number): number {
    const { needs } = this;
    if (!tanker.dedicated && !(tanker.metered && needs.count === 1))
      return this.packer.fits(tanker, needs) ? excess : Infinity;
    let overflow = 0;
    for (let need = 0; need < needs.count; need++) {
      const volume = tanker.volumeFor(needs.product[need]);
      if (volume === 0) return Infinity;
      if (needs.litres[need] > volume + TOLERANCE) overflow += needs.litres[need] - volume;
    }
    return Math.max(overflow, excess);
  }

  private packedRoom(tanker: Tanker, product: number, own: number): number {
    const { needs } = this;
    needs.moveLast(needs.add(product, own + tanker.volume));
    const aboard = needs.litres[needs.count - 1] - tanker.volume;
    return Math.max(0, this.packer.room(tanker, needs, aboard) - aboard);
  }
}

/** Each order's share of the products of which there is too little. */
function limitsOf(visits: readonly Visit[], { servedElsewhere, supplyOf }: RationTerms) {
  if (!supplyOf) return undefined;
  const limits = new Map<Demand, number>();
  const all = [...new Set(visits.flatMap(({ deliveries }) => deliveries.map(({ demand }) => demand)))];
  for (const product of new Set(all.map((demand) => demand.product))) {
    const demands = all.filter((demand) => demand.product === product);
    const shares = shareOut(demands, servedElsewhere, supplyOf(product));
    for (const [at, demand] of demands.entries()) limits.set(demand, shares[at]);
  }
  return limits;
}
