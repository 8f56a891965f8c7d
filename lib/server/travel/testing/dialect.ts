import type { World } from "./world";

export interface StandInOptions {
  world?: World;
  /** The largest table, where it is not the service's default. */
  pairs?: number;
}

export interface Answer {
  status: number;
  body: unknown;
  /** How many pairs a table held. */
  pairs?: number;
}

/** How one kind of service answers a request. */
export type Dialect = (request: { url: URL; body: string }, options: StandInOptions) => Answer;
