import type { TruckType } from "../day/truck-type";
import type { Visit } from "../day/visit";

/** Eight times as many measured no faster. */
const SLOTS = 2 ** 15;
const [FIRST_KEY, SECOND_KEY, KM, COST, GOOD_UP_TO, SLOT_SIZE] = [0, 1, 2, 3, 4, 5];
const END_OF_TRIP = -1;

/** Litres are hashed by their bits, so that the least difference counts. */
const litresBox = new Float64Array(1);
const litresWords = new Int32Array(litresBox.buffer);

/**
 * Remembers the kilometres and the time cost of recent trucks' days. Most steps put most stops back where they were,
 * so the same days are asked about again and again. A day is known by a 64-bit hash.
 */
export class TimeMemo {
  private readonly slots = new Float64Array(SLOTS * SLOT_SIZE);
  private readonly keys = new Int32Array(2);
  private slot = 0;

  begin(type: TruckType): void {
    this.keys.fill(0);
    this.stir(type.index + 1);
  }

  addTrip(visits: readonly Visit[], count: number): void {
    for (let at = 0; at < count; at++) {
      const { deliveries, litres } = visits[at];
      for (let each = 0; each < deliveries.length; each++) this.stir(deliveries[each].demand.index);
      litresBox[0] = litres;
      this.stir(litresWords[0]);
      this.stir(litresWords[1]);
    }
    this.stir(END_OF_TRIP);
  }

  /** Whether the day that was just described is known well enough for this limit. If not, `remember` it. */
  recalls(limit: number): boolean {
    const { keys, slots } = this;
    this.slot = (keys[0] & (SLOTS - 1)) * SLOT_SIZE;
    const { slot } = this;
    return (
      slots[slot + FIRST_KEY] === keys[0] && slots[slot + SECOND_KEY] === keys[1] && limit <= slots[slot + GOOD_UP_TO]
    );
  }

  /** A cost of Infinity says only that the day is not below `limit`. */
  remember(km: number, cost: number, limit: number): void {
    const { keys, slots, slot } = this;
    slots[slot + FIRST_KEY] = keys[0];
    slots[slot + SECOND_KEY] = keys[1];
    slots[slot + KM] = km;
    slots[slot + COST] = cost;
    slots[slot + GOOD_UP_TO] = cost < Infinity ? Infinity : limit;
  }

  get km(): number {
    return this.slots[this.slot + KM];
  }

  get cost(): number {
    return this.slots[this.slot + COST];
  }

  private stir(word: number): void {
    const { keys } = this;
    const first = Math.imul(keys[0] ^ word, 0x85ebca6b);
    const second = Math.imul(keys[1] + word, 0xc2b2ae35);
    keys[0] = first ^ (first >>> 15);
    keys[1] = second ^ (second >>> 13);
  }
}
