import { IndexSet } from "../../search/index-set";
import type { Random } from "../../search/random";
import { SETTINGS } from "../settings";
import { NO_RUN, type Outline } from "./outline";

const { bulk: settings } = SETTINGS;
export const ALL_DAYS = -1;

/** Takes stations that lie close together out of an outline, on one day or on all. */
export class OutlineRuin {
  /** The first `count` are to be put back, in this order. */
  readonly stations: Int32Array;
  count = 0;
  day = ALL_DAYS;
  /** By station: what it had on that one day. */
  readonly litres: Float64Array;
  private readonly neighbours: number[][];
  private readonly chosen: IndexSet;
  private readonly cutRuns: IndexSet;

  constructor(
    private readonly outline: Outline,
    private readonly random: Random,
  ) {
    const { week, count, runs } = outline.bulk;
    this.neighbours = week.stations.map((station) => week.neighboursOf(station).map(({ index }) => index));
    this.chosen = new IndexSet(count);
    this.cutRuns = new IndexSet(runs.length);
    this.stations = new Int32Array(count);
    this.litres = new Float64Array(count);
  }

  run(): void {
    const { outline, chosen } = this;
    this.choose();
    const { day } = this;
    const [first, last] = day === ALL_DAYS ? [0, outline.bulk.days - 1] : [day, day];
    this.count = chosen.size;
    for (let at = 0; at < chosen.size; at++) {
      const station = chosen.items[at];
      this.stations[at] = station;
      this.litres[station] = outline.litres[station * outline.row + first];
      for (let its = first; its <= last; its++)
        if (outline.runAt[station * outline.row + its] !== NO_RUN) outline.remove(station, its);
    }
    this.arrange();
  }

  private choose(): void {
    const { outline, random, chosen } = this;
    const seed = random.below(outline.bulk.count);
    const day = this.someDayOf(seed);
    const count = 1 + random.below(settings.mostStationsOut);
    const way = day === ALL_DAYS ? 1 : random.next();
    this.day = random.chance(settings.oneDayShare) ? day : ALL_DAYS;
    chosen.clear();
    if (this.day !== ALL_DAYS) this.chooseStrings(seed, day, 2 + random.below(settings.mostStops));
    else if (way < settings.wholeTripShare) {
      const run = outline.runAt[seed * outline.row + day];
      for (let at = 0; at < outline.length[run]; at++) chosen.add(outline.stops[run][at]);
    } else if (way < settings.stringShare) this.chooseStrings(seed, day, count);
    else {
      const near = this.neighbours[seed];
      for (let at = 0; at < near.length && chosen.size < count; at++)
        if (at === 0 || random.chance(0.7)) chosen.add(near[at]);
    }
  }

  /** A day on which the station has a stop, if there is one. */
  private someDayOf(station: number): number {
    const { runAt, row } = this.outline;
    let [chosen, seen] = [ALL_DAYS, 0];
    for (let day = 0; day < row; day++)
      if (runAt[station * row + day] !== NO_RUN && this.random.below(++seen) === 0) chosen = day;
    return chosen;
  }

  /** Up to so many stations, in strings from the day's runs that pass near the seed. */
  private chooseStrings(seed: number, day: number, count: number): void {
    const { outline, random, chosen, cutRuns } = this;
    cutRuns.clear();
    for (const station of this.neighbours[seed]) {
      const run = outline.runAt[station * outline.row + day];
      if (run === NO_RUN || chosen.has(station) || (!cutRuns.add(run) && !random.chance(settings.recutRate))) continue;
      const stops = outline.length[run];
      const length = 1 + random.below(Math.min(stops, SETTINGS.longestString, count - chosen.size));
      const first = Math.max(0, Math.min(stops - length, outline.positionOf(run, station) - random.below(length)));
      for (let at = first; at < first + length; at++) chosen.add(outline.stops[run][at]);
      if (chosen.size >= count) return;
    }
  }

  /** At random, or the thirstiest first, or the farthest. */
  private arrange(): void {
    const { stations, count, random } = this;
    const { km, most, days, count: terminal } = this.outline.bulk;
    const way = random.next();
    random.shuffle(stations, count);
    if (way > 0.5) return;
    const rank = (station: number) =>
      way < 0.25 ? most[station * (days + 1) + days - 1] : km[terminal * (terminal + 1) + station];
    for (let next = 1; next < count; next++) {
      const station = stations[next];
      let at = next;
      for (; at > 0 && rank(stations[at - 1]) < rank(station); at--) stations[at] = stations[at - 1];
      stations[at] = station;
    }
  }
}
