import { slotAt } from "../../domain/model/haulage";
import { Arena } from "./arena";
import { type HaulageDay, NONE } from "./day";

/** The exchange before a task has two moves: a trailer returned, and one taken. */
export const returnMove = (task: number) => 2 * task;
export const takeMove = (task: number) => 2 * task + 1;
const isTake = (move: number) => (move & 1) === 1;

/**
 * The trailers taken from and returned to each pool, in order of time. While the search runs a pool may lend more
 * than it has: `missing` counts the trailers that would have to be added to make every pool last.
 */
export class Stock {
  missing = 0;
  /** By move: its pool or NONE, and the slot from which it counts. */
  readonly pool: Int32Array;
  readonly slot: Float64Array;
  /** By pool: the lowest stock of the day, the first slot with that stock, and the slot in which it last ends. */
  private readonly lowest: Int32Array;
  private readonly lowFrom: Float64Array;
  private readonly lowUntil: Float64Array;
  private readonly firstMove: Int32Array;
  private readonly nextMove: Int32Array;
  private readonly arena: Arena;

  constructor(private readonly day: HaulageDay) {
    const moves = 2 * day.taskCount;
    const pools = day.openingStock.length;
    this.arena = new Arena({ floats: moves + 2 * pools, ints: 2 * moves + 2 * pools });
    this.slot = this.arena.floats(moves);
    this.lowFrom = this.arena.floats(pools);
    this.lowUntil = this.arena.floats(pools);
    this.pool = this.arena.ints(moves).fill(NONE);
    this.nextMove = this.arena.ints(moves);
    this.lowest = this.arena.ints(pools);
    this.firstMove = this.arena.ints(pools).fill(NONE);
    for (let pool = 0; pool < pools; pool++) this.recount(pool);
  }

  copyFrom(other: Stock): void {
    this.arena.copyFrom(other.arena);
    this.missing = other.missing;
  }

  take(task: number, pool: number, at: number): void {
    this.add(takeMove(task), pool, slotAt(at, this.day.slotMinutes));
  }

  giveBack(task: number, pool: number, at: number): void {
    this.add(returnMove(task), pool, slotAt(at, this.day.slotMinutes) + 1);
  }

  /** Forgets the exchange before a task. */
  cancel(task: number): void {
    this.remove(takeMove(task));
    this.remove(returnMove(task));
  }

  /** The time from which one more trailer can be taken for good with nobody the worse for it, or Infinity. */
  freeFrom(pool: number): number {
    return this.lowest[pool] > 0 ? 0 : this.lowUntil[pool] * this.day.slotMinutes;
  }

  /** Whether a trailer returned at this time would make up for a missing one. */
  wants(pool: number, at: number): boolean {
    return this.lowest[pool] < 0 && slotAt(at, this.day.slotMinutes) < this.lowFrom[pool];
  }

  /** Whether one more trailer would be missing without this return. */
  reliesOn(move: number): boolean {
    const pool = this.pool[move];
    return pool !== NONE && this.lowest[pool] <= 0 && this.slot[move] < this.lowUntil[pool];
  }

  /** Whether one trailer fewer would be missing without this take. */
  suffersFrom(move: number): boolean {
    const pool = this.pool[move];
    return pool !== NONE && this.lowest[pool] < 0 && this.slot[move] <= this.lowFrom[pool];
  }

  /** A task whose exchange takes a trailer that is not there, or NONE. */
  overdrawingTask(): number {
    for (let pool = 0; pool < this.lowest.length; pool++) {
      let stock = this.day.openingStock[pool];
      for (let move = this.firstMove[pool]; move !== NONE; move = this.nextMove[move]) {
        stock += isTake(move) ? -1 : 1;
        if (stock < 0) return move >> 1;
      }
    }
    return NONE;
  }

  /** In one slot the returns come first: they were made in the slot before. */
  private add(move: number, pool: number, slot: number): void {
    let before = NONE;
    let after = this.firstMove[pool];
    while (after !== NONE && (this.slot[after] < slot || (this.slot[after] === slot && isTake(move)))) {
      before = after;
      after = this.nextMove[after];
    }
    if (before === NONE) this.firstMove[pool] = move;
    else this.nextMove[before] = move;
    this.nextMove[move] = after;
    this.pool[move] = pool;
    this.slot[move] = slot;
    this.recount(pool);
  }

  private remove(move: number): void {
    const pool = this.pool[move];
    if (pool === NONE) return;
    if (this.firstMove[pool] === move) this.firstMove[pool] = this.nextMove[move];
    else {
      let before = this.firstMove[pool];
      while (this.nextMove[before] !== move) before = this.nextMove[before];
      this.nextMove[before] = this.nextMove[move];
    }
    this.pool[move] = NONE;
    this.recount(pool);
  }

  private recount(pool: number): void {
    let stock = this.day.openingStock[pool];
    let lowest = stock;
    let lowFrom = 0;
    let lowUntil = Infinity;
    for (let move = this.firstMove[pool]; move !== NONE; move = this.nextMove[move]) {
      if (isTake(move)) {
        stock--;
        if (stock < lowest) lowFrom = this.slot[move];
        if (stock <= lowest) lowUntil = Infinity;
        lowest = Math.min(lowest, stock);
      } else {
        if (stock === lowest) lowUntil = this.slot[move];
        stock++;
      }
    }
    this.missing += Math.max(0, -lowest) - Math.max(0, -this.lowest[pool]);
    this.lowest[pool] = lowest;
    this.lowFrom[pool] = lowFrom;
    this.lowUntil[pool] = lowUntil;
  }
}
