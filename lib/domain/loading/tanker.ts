import type { ResolvedTruck } from "../model/defaults";
import type { Compartment } from "../model/fuel";
import { TOLERANCE } from "./tolerance";

/** What an axle may bear of the load, in kilograms. `shares` is by bit, and `byShare` has the bits, least share first. */
export interface AxleLimit {
  least: number;
  most: number;
  shares: number[];
  byShare: number[];
}

const takes = ({ product, products }: Compartment, id: string) =>
  (product ?? id) === id && (products?.includes(id) ?? true);

/** A truck's compartments, payload and axles. Sets of compartments are bits, with the largest compartment lowest. */
export class Tanker {
  readonly count: number = 0;
  readonly metered: boolean = true;
  readonly singleProduct: boolean = false;
  readonly payloadKg: number = Infinity;
  /** Litres in all the compartments that some ordered product may use. */
  readonly volume: number = 0;
  /** For each bit, its compartment's index on the truck. */
  readonly indexOnTruck: number[];
  /** For each set of compartments, its litres. */
  readonly litresIn: Float64Array;
  /** For each product, the compartments that may hold it. */
  readonly allowed: number[];
  /** For each compartment, those just like it, itself included. Only one of them need be tried. */
  readonly twins: number[];
  /** Whether volume and weight alone decide what fits. */
  readonly packsFreely: boolean = false;
  /** Whether it has a meter and each compartment has its product, which leaves nothing to choose. */
  readonly dedicated: boolean = false;
  /** Whether every product has the same room beside any load: each delivery takes whole compartments, of any kind. */
  readonly productBlind: boolean = false;
  /** Whether a load that fits may still be unsafe, by a least fill, a band or an axle. The rest is for that question. */
  readonly guarded: boolean = false;
  /** By bit. */
  readonly sizes: number[];
  readonly leastFills: number[];
  readonly bands: Compartment["avoid"][];
  /** The compartments that have a band. */
  readonly banded: number = 0;
  readonly axles: AxleLimit[];
  readonly mayDriveEmpty: boolean = true;
  /** Every set, those of fewest and then smallest compartments first. */
  readonly sets: number[] = [];
  /** For each set, its number of compartments and the sum of their least fills. */
  readonly countIn: number[] = [0];
  readonly leastIn: number[] = [0];
  private readonly litresPerKg: number = 1;

  constructor(
    truck: ResolvedTruck,
    productIds: string[],
    meanKgPerLitre: number,
    readonly id = 0,
  ) {
    const compartments = truck.compartments
      .map((compartment, index) => ({ ...compartment, index }))
      .filter((one) => (one.product ?? one.products) === undefined || productIds.some((id) => takes(one, id)))
      .sort((a, b) => b.litres - a.litres);
    const those = (test: (compartment: (typeof compartments)[number]) => boolean) =>
      compartments.reduce((set, compartment, bit) => (test(compartment) ? set | (1 << bit) : set), 0);

    this.count = compartments.length;
    this.metered = truck.metered;
    this.singleProduct = truck.singleProduct;
    this.payloadKg = truck.payloadKg;
    this.litresPerKg = 1 / meanKgPerLitre;
    this.indexOnTruck = compartments.map(({ index }) => index);
    this.allowed = productIds.map((id) => those((one) => takes(one, id)));
    this.twins = compartments.map((one) =>
      those((other) => other.litres === one.litres && productIds.every((id) => takes(one, id) === takes(other, id))),
    );
    this.litresIn = new Float64Array(1 << this.count);
    for (let set = 1; set < this.litresIn.length; set++) {
      this.litresIn[set] = this.litresIn[set & (set - 1)] + compartments[lowestBit(set)].litres;
    }
    this.volume = this.litresIn[this.all];
    this.packsFreely = this.metered && productIds.length <= 1;
    this.dedicated = this.metered && !this.singleProduct && compartments.every(({ product }) => product !== undefined);
    this.productBlind = !this.metered && !this.singleProduct && this.allowed.every((set) => set === this.all);

    this.sizes = compartments.map(({ litres }) => litres);
    this.leastFills = compartments.map(({ minLitres = 0 }) => minLitres);
    this.bands = compartments.map(({ avoid }) => avoid);
    this.banded = those(({ avoid }) => avoid !== undefined);
    this.axles = (truck.axles ?? []).map(({ emptyKg, minKg = 0, maxKg, shares: given }) => {
      const shares = this.indexOnTruck.map((index) => given[index]);
      const byShare = [...shares.keys()].sort((a, b) => shares[a] - shares[b]);
      return { least: minKg - emptyKg, most: maxKg - emptyKg, shares, byShare };
    });
    this.mayDriveEmpty = this.axles.every(({ least, most }) => least <= 0 && most >= 0);
    this.guarded = this.axles.length > 0 || this.banded !== 0 || this.leastFills.some((litres) => litres > 0);
    for (let set = 1; this.guarded && set <= this.all; set++) {
      this.sets.push(set);
      this.countIn[set] = this.countIn[set & (set - 1)] + 1;
      this.leastIn[set] = this.leastIn[set & (set - 1)] + this.leastFills[lowestBit(set)];
    }
    this.sets.sort((a, b) => this.countIn[a] - this.countIn[b] || this.litresIn[a] - this.litresIn[b]);
  }

  /** About how many litres it carries when full, by volume or by weight. */
  get capacity(): number {
    return Math.min(this.volume, this.payloadKg * this.litresPerKg);
  }

  get all(): number {
    return (1 << this.count) - 1;
  }

  /** By how many litres a load is too large or too heavy, however it is packed. */
  excess(litres: number, kg: number): number {
    const tooLarge = litres - this.volume;
    const tooHeavy = (kg - this.payloadKg) * this.litresPerKg;
    if (tooLarge <= TOLERANCE && tooHeavy <= TOLERANCE) return 0;
    return Math.max(tooLarge, tooHeavy);
  }

  /** About how much of the truck a delivery takes up. Without a meter, that is whole compartments. */
  spaceFor(litres: number): number {
    if (this.metered) return litres;
    const compartment = this.volume / this.count;
    return compartment * Math.ceil(litres / compartment - 1e-9);
  }

  volumeFor(product: number): number {
    return this.litresIn[this.allowed[product]];
  }
}

export function lowestBit(set: number): number {
  return 31 - Math.clz32(set & -set);
}
