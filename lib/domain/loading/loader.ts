import type { Drop } from "../model/fuel-plan";
import type { Demand } from "../routing/demand";
import type { Visit } from "../routing/visit";
import { dropsOf } from "./drops";
import { Needs } from "./needs";
import { Packer } from "./packer";
import { Rationing } from "./rationing";
import type { Tanker } from "./tanker";
import { TOLERANCE } from "./tolerance";

/** Decides what fits on a truck, and in which compartments: for the engine, for hand editing and for reasons alike. */
export class Loader {
  private readonly needs = new Needs();
  private readonly packer = new Packer();
  private readonly rationing = new Rationing();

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

  /** Shares a tanker among visits that ask for more than it takes. See `Rationing.share`. */
  ration(
    tanker: Tanker,
    visits: readonly Visit[],
    servedElsewhere: (demand: Demand) => number,
    exact = false,
  ): Visit[] | null {
    return this.rationing.share(tanker, visits, servedElsewhere, exact);
  }

  /** Says from which compartments each visit is unloaded. */
  drops(tanker: Tanker, visits: readonly Visit[]): Drop[][] {
    return dropsOf(this.packer, tanker, visits);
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
