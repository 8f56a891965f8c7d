import type { Transaction } from "../db/client";

/** The author of everything that the demo makes. What bears another name was changed by a user. */
export const DEMO_AUTHOR = "Demo";
/** Every id that the demo chooses starts with this. */
export const DEMO_PREFIX = "demo-";

/** One area's share of the demo. Each step runs inside the one transaction of the whole demo. */
export interface DemoPart {
  /** On the very first start, after the parts before it. */
  load(tx: Transaction, today: string): Promise<void>;
  /** When the date has changed since `previous`. It must leave alone whatever a user has changed or removed. */
  move?(tx: Transaction, today: string, previous: string): Promise<void>;
  /** Before the parts before it. What belongs to a station goes with the station, and needs no clearing. */
  clear?(tx: Transaction): Promise<void>;
}
