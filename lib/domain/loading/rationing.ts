import type { Demand } from "../routing/demand";
import { Visit } from "../routing/visit";
import { type Claim, EVERY_NEED, level } from "./claims";
import { Needs } from "./needs";
import { Packer } from "./packer";
import { lowestBit, type Tanker } from "./tanker";
import { LEAST_LITRES, TOLERANCE } from "./tolerance";

/** Five compartments are searched to the end within this many steps. With more, the best found by then will do. */
const MOST_STEPS = 1500;

/** Shares one trip's compartments and payload among orders that ask for more, at the least cost in shortfall. */
export class Rationing {
  private readonly needs = new Needs();
  private readonly packer = new Packer();
  private claims: Claim[] = [];
  /** The compartments of each need: in the choice being tried, and in the best so far. */
  private readonly trying: number[] = [];
  private chosen: number[] = [];
  private leastLoss = Infinity;
  private steps = 0;
  /** For each need, the litres that it and the needs after it ask for. */
  private readonly askedFrom: number[] = [];
  private cheapestLitre = 0;
  /** Whether the payload has a say in the choice of compartments. */
  private weighs = false;
  /** By need and set of compartments: its loss, and the number of the search that worked that out. */
  private losses = new Float64Array(0);
  private lossKnownIn = new Float64Array(0);
  private search = 0;

  /**
   * Returns the visits with their new litres, less any that get none, or null when there is no way. The litres that
   * they come with are ignored: `servedElsewhere` says what each order has from other trips. Unless `exact`,
   * compartments are chosen without regard to the payload, which is far quicker and rarely worse. An order with
   * one of the `limits` asks for only that.
   */
  share(
    tanker: Tanker,
    visits: readonly Visit[],
    servedElsewhere: (demand: Demand) => number,
    exact: boolean,
    limits?: Map<Demand, number>,
  ): Visit[] | null {
    const needs = this.needs.begin(tanker.metered);
    const claims: Claim[] = [];
    for (const { deliveries } of visits) {
      for (const { demand } of deliveries) {
        const served = servedElsewhere(demand);
        // An order with two stops in the trip has its whole claim at the first.
        const wanted = claims.some((claim) => claim.demand === demand)
          ? 0
          : (limits?.get(demand) ?? demand.litres - served);
        const least = Math.min(wanted, Math.max(0, demand.minLitres - served));
        const need = needs.add(demand.product, wanted);
        claims.push({ demand, need, wanted, least, most: wanted, given: 0, settled: false });
      }
    }
    this.claims = claims;
    if (tanker.singleProduct && needs.mixesProducts()) return null;
    return this.levelByWeight(tanker, exact) || this.chooseCompartments(tanker) ? this.rationed(visits) : null;
  }

  /** When what the payload allows also fits the compartments, nothing can be better. */
  private levelByWeight(tanker: Tanker, exact: boolean): boolean {
    const { claims, needs } = this;
    this.weighs = exact;
    if (!level(claims, EVERY_NEED, tanker.payloadKg)) return false;
    this.weighs &&= claims.some((claim) => claim.given < claim.wanted);
    for (const claim of claims) needs.litres[claim.need] -= claim.wanted - claim.given;
    const fits = this.packer.fits(tanker, needs);
    for (const claim of claims) needs.litres[claim.need] += claim.wanted - claim.given;
    return fits;
  }

  private chooseCompartments(tanker: Tanker): boolean {
    const { needs, askedFrom } = this;
    askedFrom[needs.count] = 0;
    for (let need = needs.count - 1; need >= 0; need--) askedFrom[need] = askedFrom[need + 1] + needs.litres[need];
    this.cheapestLitre = Infinity;
    for (const { demand } of this.claims) {
      this.cheapestLitre = Math.min(this.cheapestLitre, demand.factor * demand.prices.shortLitre);
    }
    this.leastLoss = Infinity;
    this.steps = 0;
    this.search++;
    if (this.losses.length < needs.count << tanker.count) {
      this.losses = new Float64Array(needs.count << tanker.count);
      this.lossKnownIn = new Float64Array(this.losses.length);
    }
    this.assign(tanker, 0, tanker.all, 0);
    return this.leastLoss < Infinity && this.fill(tanker, this.chosen) < Infinity;
  }

  /** Branch and bound over the compartments of `need` and those after it. `loss` is what those before it lose. */
  private assign(tanker: Tanker, need: number, free: number, loss: number): void {
    const unplaceable = Math.max(0, this.askedFrom[need] - tanker.litresIn[free]);
    if (loss + unplaceable * this.cheapestLitre >= this.leastLoss) return;
    if (this.steps++ > MOST_STEPS && this.leastLoss < Infinity) return;
    if (need === this.needs.count) {
      const total = this.weighs ? this.fill(tanker, this.trying) : loss;
      if (total >= this.leastLoss) return;
      this.leastLoss = total;
      this.chosen = this.trying.slice(0, need);
      return;
    }
    const choices = free & tanker.allowed[this.needs.product[need]];
    if (need === this.needs.count - 1) this.give(tanker, need, free, loss, choices);
    else this.extend(tanker, need, free, loss, 0, choices);
  }

  private extend(tanker: Tanker, need: number, free: number, loss: number, set: number, choices: number): void {
    if (tanker.litresIn[set] < this.needs.litres[need] - TOLERANCE) {
      for (let left = choices; left !== 0; left &= ~tanker.twins[lowestBit(left)]) {
        const lowest = left & -left;
        this.extend(tanker, need, free, loss, set | lowest, left & ~lowest);
      }
    }
    this.give(tanker, need, free, loss, set);
  }

  private give(tanker: Tanker, need: number, free: number, loss: number, set: number): void {
    this.trying[need] = set;
    const state = (need << tanker.count) | set;
    if (this.lossKnownIn[state] !== this.search) {
      this.levelNeed(need, tanker.litresIn[set]);
      this.losses[state] = this.lossOf(need);
      this.lossKnownIn[state] = this.search;
    }
    this.assign(tanker, need + 1, free & ~set, loss + this.losses[state]);
  }

  /** A need whose minimums do not fit its compartments gets nothing. */
  private levelNeed(need: number, litres: number): void {
    for (const claim of this.claims) if (claim.need === need) claim.most = claim.wanted;
    if (level(this.claims, need, litres)) return;
    for (const claim of this.claims) if (claim.need === need) claim.given = 0;
  }

  /** Levels each need within its compartments and then all within the payload. Returns the loss. */
  private fill(tanker: Tanker, sets: number[]): number {
    for (let need = 0; need < this.needs.count; need++) this.levelNeed(need, tanker.litresIn[sets[need]]);
    const carried = this.claims.filter((claim) => claim.given > 0);
    for (const claim of carried) claim.most = claim.given;
    return level(carried, EVERY_NEED, tanker.payloadKg) ? this.lossOf(EVERY_NEED) : Infinity;
  }

  private lossOf(need: number): number {
    let loss = 0;
    for (const { demand, need: its, wanted, given } of this.claims) {
      if (need === EVERY_NEED || its === need) loss += demand.shortCost(wanted - given);
    }
    return loss;
  }

  private rationed(visits: readonly Visit[]): Visit[] {
    let next = 0;
    return visits.flatMap((visit) => {
      const deliveries = visit.deliveries.map(({ demand }) => ({ demand, litres: this.claims[next++].given }));
      const kept = deliveries.filter(({ litres }) => litres >= LEAST_LITRES);
      if (kept.length === 0) return [];
      const unchanged = deliveries.every(({ litres }, at) => litres === visit.deliveries[at].litres && litres > 0);
      return unchanged ? visit : new Visit(kept);
    });
  }
}
