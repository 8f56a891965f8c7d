import type { Solved, Version } from "../model/saved-plan";
import type { DayRecord } from "./fact";

/** A day as the world outside may know it: what was published and what was reported, and never a draft. */
export interface DayStanding {
  day: string;
  /** The latest. */
  version?: Version<"fuel">;
  /** That version, or else a plan with no trips, for the record to be laid over. */
  told: Solved<"fuel">;
  record: DayRecord;
}
