import { TOLERANCE } from "../../../domain/loading/tolerance";

/**
 * A stretch of a truck's day in three numbers, from which any two stretches can be joined in a few sums (Vidal,
 * Crainic, Gendreau and Prins, 2013). It is changed in place, because the search joins millions of them a second.
 */
export class TimeSegment {
  /** Minutes of handling and driving. */
  work = 0;
  /** The soonest that it can end, however early it begins. */
  soonestEnd = -Infinity;
  /** The latest that it can begin. -Infinity when it misses a window whenever it begins. */
  latestStart = Infinity;

  set(work: number, soonestEnd: number, latestStart: number): this {
    this.work = work;
    this.soonestEnd = soonestEnd;
    this.latestStart = latestStart;
    return this;
  }

  clear(): this {
    return this.set(0, -Infinity, Infinity);
  }

  /** Joins another segment on at the end. */
  merge(work: number, soonestEnd: number, latestStart: number): this {
    const latest = this.soonestEnd > latestStart + TOLERANCE ? -Infinity : latestStart - this.work;

    if (latest < this.latestStart) this.latestStart = latest;
    this.soonestEnd += work;
    if (soonestEnd > this.soonestEnd) this.soonestEnd = soonestEnd;
    this.work += work;
    return this;
  }

  drive(minutes: number): this {
    this.work += minutes;
    this.soonestEnd += minutes;
    return this;
  }

  /** A loading or unloading that must start between two moments. */
  call(earliest: number, deadline: number, minutes: number): this {
    return this.merge(minutes, earliest + minutes, earliest > deadline + TOLERANCE ? -Infinity : deadline);
  }

  get late(): boolean {
    return this.latestStart === -Infinity;
  }
}

/** Where a position's numbers begin: two segments of three, and a leg's minutes. */
export const [BEFORE, AFTER] = [0, 3];
const [DRIVE, SIZE] = [6, 7];

/** For each position in a trip or slot in a tour, the segments of all before and all after it, side by side in memory. */
export class Timeline {
  private numbers = new Float64Array(0);

  get inUse(): boolean {
    return this.numbers.length > 0;
  }

  /** Makes room for the positions up to `last`, and may forget what it held. */
  reserve(last: number): void {
    if (this.numbers.length <= last * SIZE) this.numbers = new Float64Array((2 * last + 2) * SIZE);
  }

  store(position: number, side: number, segment: TimeSegment): void {
    const at = position * SIZE + side;
    this.numbers[at] = segment.work;
    this.numbers[at + 1] = segment.soonestEnd;
    this.numbers[at + 2] = segment.latestStart;
  }

  /** Joins a stored segment on at the end of `segment`. */
  extend(segment: TimeSegment, position: number, side: number): TimeSegment {
    const at = position * SIZE + side;
    return segment.merge(this.numbers[at], this.numbers[at + 1], this.numbers[at + 2]);
  }

  soonestEndBefore(position: number): number {
    return this.numbers[position * SIZE + BEFORE + 1];
  }

  latestStartAfter(position: number): number {
    return this.numbers[position * SIZE + AFTER + 2];
  }

  /** The minutes of the leg at a position. */
  drive(position: number): number {
    return this.numbers[position * SIZE + DRIVE];
  }

  setDrive(position: number, minutes: number): void {
    this.numbers[position * SIZE + DRIVE] = minutes;
  }

  copyFrom(other: Timeline, last: number): void {
    this.reserve(last);
    for (let at = (last + 1) * SIZE - 1; at >= 0; at--) this.numbers[at] = other.numbers[at];
  }
}
