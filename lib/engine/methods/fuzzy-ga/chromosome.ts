import { MINUTES_IN_DAY } from "../../../domain/model/clock";
import type { Random } from "../../search/random";

export type Bits = Uint8Array;

const START_BITS = 8;

/**
 * Where things are in Lin's three segments: a bit for each vehicle and customer, which says whether it serves them;
 * a rank for each vehicle and customer; and each vehicle's start time.
 */
export class Layout {
  readonly length: number;
  private readonly rankBits: number;
  private readonly ranksAt: number;
  private readonly startsAt: number;

  constructor(
    private readonly vehicles: number,
    private readonly customers: number,
  ) {
    this.rankBits = Math.max(1, Math.ceil(Math.log2(customers)));
    this.ranksAt = vehicles * customers;
    this.startsAt = this.ranksAt * (1 + this.rankBits);
    this.length = this.startsAt + vehicles * START_BITS;
  }

  /**
   * Random bits, except that each customer gets exactly one vehicle. With all bits random, one chromosome in 65,536
   * of the paper's own example would be feasible, and none of a larger problem.
   */
  draw(random: Random): Bits {
    const bits = new Uint8Array(this.length);
    for (let bit = this.ranksAt; bit < this.length; bit++) bits[bit] = random.below(2);
    for (let customer = 0; customer < this.customers; customer++)
      bits[random.below(this.vehicles) * this.customers + customer] = 1;
    return bits;
  }

  servesEachOnce(bits: Bits): boolean {
    for (let customer = 0; customer < this.customers; customer++) {
      let served = 0;
      for (let vehicle = 0; vehicle < this.vehicles; vehicle++) served += bits[vehicle * this.customers + customer];
      if (served !== 1) return false;
    }
    return true;
  }

  /** A vehicle's customers from the highest rank to the lowest. Of equals, the lower number comes first. */
  visits(bits: Bits, vehicle: number): number[] {
    const first = vehicle * this.customers;
    const served: number[] = [];
    for (let customer = 0; customer < this.customers; customer++) if (bits[first + customer]) served.push(customer);
    const rank = (customer: number) => numberAt(bits, this.ranksAt + (first + customer) * this.rankBits, this.rankBits);
    return served.sort((a, b) => rank(b) - rank(a));
  }

  /** In minutes after midnight: 255 steps make a day. */
  start(bits: Bits, vehicle: number): number {
    return (numberAt(bits, this.startsAt + vehicle * START_BITS, START_BITS) * MINUTES_IN_DAY) / (2 ** START_BITS - 1);
  }
}

function numberAt(bits: Bits, from: number, count: number): number {
  let value = 0;
  for (let bit = from; bit < from + count; bit++) value = 2 * value + bits[bit];
  return value;
}
