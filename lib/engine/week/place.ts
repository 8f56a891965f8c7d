import type { Vacancy } from "../../domain/loading/vacancy";
import type { DaySite } from "../../domain/routing/day-site";
import type { Stop } from "./route";
import type { Surplus } from "./surplus";
import type { Duty, Station } from "./week";

export interface Position {
  readonly duty: Duty;
  readonly terminal: DaySite;
  readonly trip: number;
  /** Before this stop of the trip, or -1 for a trip of its own before that one. */
  readonly stop: number;
  /** The station's stop that is there already. */
  readonly joins?: Stop;
}

/** Where a station could be served, with figures that leave rests and queues out. */
export interface Place extends Position {
  readonly vacancy: Vacancy;
  readonly surplus: readonly Surplus[];
  /** The litres of both, or as many as are wanted. */
  readonly room: number;
  /** Without the litres, each of which costs `perLitre` in time. */
  readonly cost: number;
  readonly perLitre: number;
  /** Minutes of the day between which unloading could start. */
  readonly earliest: number;
  readonly latest: number;
}

/** What a place is wanted for. */
export interface Want {
  station: Station;
  day: number;
  /** About how many litres, and the fewest that are of any use. */
  litres: number;
  least: number;
  /** It is better to come by this minute of the day. */
  due: number;
  /** It must come between these. */
  from: number;
  until: number;
  most: number;
}
