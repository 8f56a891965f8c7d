/** What the engine and every method look like to the loop that runs them. */
export interface Search<Plan> {
  /**
   * Does `iterations` more steps. `progress` is the share of the budget that is spent before and after them, from 0
   * to 1. What a search finds may depend on the iterations and the progress, but never on the clock.
   */
  advance(iterations: number, progress: readonly [from: number, to: number]): void;
  /** The cost of `bestPlan()`. It is asked for often, so it must be cheap. */
  bestCost(): number;
  /** The best plan so far. It is valid from the moment the search is made. */
  bestPlan(): Plan;
  /** Offers a plan that another worker found. */
  adopt?(plan: Plan): void;
  /** Asked after each `advance`. A search that shares its work answers with a promise while it meets its team. */
  meeting?(): Promise<void> | undefined;
  /** Tells the search, before its first step, that it is one of a team. */
  takeSeat?(seat: Seat): void;
  /** True when more iterations cannot help, or the method has reached its own end. */
  finished?(): boolean;
}

/** What a search brings to a meeting. Only the other searches can read its numbers. */
export interface Note {
  last: boolean;
  numbers: number[];
}

/** A search's place in a team that runs side by side. */
export interface Seat {
  index: number;
  teamSize: number;
  /** Waits for the team's first `size` members, and returns their notes in order. Null when one of them cannot come. */
  meet(note: Note, size: number): Promise<Note[] | null>;
}

export interface SearchOptions<Plan> {
  seed?: number;
  /** Improve this plan and keep its locks. It may be stale: what no longer fits the problem is planned again. */
  start?: Plan;
  /** Plan nothing before this minute of the day. */
  notBefore?: number;
  /** Use no more trucks, or trips in all, than this. */
  atMost?: { trucks?: number; trips?: number };
}
