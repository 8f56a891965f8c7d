import { stirHigh, stirLow } from "../../../domain/routing/fingerprint";
import type { TruckType } from "../../../domain/routing/truck-type";
import type { Visit } from "../../../domain/routing/visit";

/** Few enough to stay in the processor's cache. */
const SLOTS = 2 ** 15;
const [HIGH, LOW, KM, COST, GOOD_UP_TO, SLOT_SIZE] = [0, 1, 2, 3, 4, 5];

/**
 * Remembers the kilometres and the time cost of recent trucks' days. Most steps put most stops back where they were,
 * so the same days are asked about again and again. A day is known by its fingerprint.
 */
export class TimeMemo {
  private readonly slots = new Float64Array(SLOTS * SLOT_SIZE);
  private high = 0;
  private low = 0;
  private slot = 0;

  begin(type: TruckType): void {
    this.high = stirHigh(0, type.id);
    this.low = stirLow(0, type.id);
  }

  addTrip(terminal: number, visits: readonly Visit[], count: number): void {
    let { high, low } = this;
    for (let at = 0; at < count; at++) {
      high = stirHigh(high, visits[at].high);
      low = stirLow(low, visits[at].low);
    }
    this.high = stirHigh(high, terminal);
    this.low = stirLow(low, terminal);
  }

  /** Whether the day that was just described is known well enough for this limit. If not, `remember` it. */
  recalls(limit: number): boolean {
    const { high, low, slots } = this;
    this.slot = (high & (SLOTS - 1)) * SLOT_SIZE;
    const { slot } = this;
    return slots[slot + HIGH] === high && slots[slot + LOW] === low && limit <= slots[slot + GOOD_UP_TO];
  }

  /** A cost of Infinity says only that the day is not below `limit`. */
  remember(km: number, cost: number, limit: number): void {
    const { high, low, slots, slot } = this;
    slots[slot + HIGH] = high;
    slots[slot + LOW] = low;
    slots[slot + KM] = km;
    slots[slot + COST] = cost;
    slots[slot + GOOD_UP_TO] = cost < Infinity ? Infinity : limit;
  }

  /** The fingerprint of the day that was just described, in one number. */
  get fingerprint(): number {
    return this.high * 2 ** 21 + (this.low & (2 ** 21 - 1));
  }

  get km(): number {
    return this.slots[this.slot + KM];
  }

  get cost(): number {
    return this.slots[this.slot + COST];
  }
}
