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
    const end = this.soonestEnd;
    this.latestStart = end > latestStart + TOLERANCE ? -Infinity : Math.min(this.latestStart, latestStart - this.work);
    this.soonestEnd = Math.max(end + work, soonestEnd);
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

  load(times: Float64Array, at: number): this {
    return this.set(times[at], times[at + 1], times[at + 2]);
  }

  /** Joins a stored segment on at the end. */
  extend(times: Float64Array, at: number): this {
    return this.merge(times[at], times[at + 1], times[at + 2]);
  }

  store(times: Float64Array, at: number): void {
    times[at] = this.work;
    times[at + 1] = this.soonestEnd;
    times[at + 2] = this.latestStart;
  }
}

/** Where `store` puts them. */
export const SOONEST_END = 1;
export const LATEST_START = 2;
