import type { Visit } from "../routing/visit";

/**
 * The parts of a load that each need compartments of their own: with a meter one for each product, and without one
 * for each delivery.
 */
export class Needs {
  count = 0;
  readonly product: number[] = [];
  readonly litres: number[] = [];
  /** The compartments that each need was given by the last packing, as bits. */
  readonly compartments: number[] = [];
  private metered = true;

  begin(metered: boolean): this {
    this.count = 0;
    this.metered = metered;
    return this;
  }

  copyFrom(other: Needs): this {
    for (let need = 0; need < other.count; need++) {
      this.product[need] = other.product[need];
      this.litres[need] = other.litres[need];
      this.compartments[need] = 0;
    }
    this.count = other.count;
    this.metered = other.metered;
    return this;
  }

  /** Returns the need that the litres belong to. */
  add(product: number, litres: number): number {
    if (this.metered) {
      for (let need = 0; need < this.count; need++) {
        if (this.product[need] !== product) continue;
        this.litres[need] += litres;
        return need;
      }
    }
    this.product[this.count] = product;
    this.litres[this.count] = litres;
    this.compartments[this.count] = 0;
    return this.count++;
  }

  addVisit({ deliveries }: Visit): void {
    for (let at = 0; at < deliveries.length; at++) this.add(deliveries[at].demand.product, deliveries[at].litres);
  }

  addVisits(visits: readonly Visit[], count = visits.length): this {
    for (let at = 0; at < count; at++) this.addVisit(visits[at]);
    return this;
  }

  mixesProducts(): boolean {
    for (let need = 1; need < this.count; need++) if (this.product[need] !== this.product[0]) return true;
    return false;
  }

  /** Puts a need last, which is where `Packer.room` looks for the one that it may cut. */
  moveLast(need: number): void {
    const last = this.count - 1;
    [this.product[need], this.product[last]] = [this.product[last], this.product[need]];
    [this.litres[need], this.litres[last]] = [this.litres[last], this.litres[need]];
  }
}
