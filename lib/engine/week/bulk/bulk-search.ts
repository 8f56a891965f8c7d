import { drawTolerance, temperatureAt } from "../../search/annealing";
import type { Random } from "../../search/random";
import { SETTINGS } from "../settings";
import type { BulkWeek } from "./bulk-week";
import { Drops } from "./drops";
import { Flow } from "./flow";
import { Outline } from "./outline";
import { ALL_DAYS, OutlineRuin } from "./outline-ruin";

const { bulk: settings } = SETTINGS;

/** The week's ruin and recreate on an outline, where a step takes a tenth of the time, and may overload a run at a price. */
export class BulkSearch {
  /** The cheapest outline with no overload. Its cost is Infinity until there is one. */
  readonly best: Outline;
  progress = 0;
  private readonly outline: Outline;
  private readonly accepted: Outline;
  private readonly flow: Flow;
  private readonly drops: Drops;
  private readonly ruin: OutlineRuin;
  /** The share of the budget at which this round of annealing began, and its steps so far. */
  private round = { from: 0, steps: 0 };

  /**
   * Nothing if some tank cannot be kept supplied even with overloads. `stopCost` and `litreCost` are what a plain
   * plan's routes cost for each stop and for each litre.
   */
  static of(bulk: BulkWeek, random: Random, stopCost: number, litreCost: number): BulkSearch | undefined {
    const search = new BulkSearch(bulk, random, stopCost, litreCost);
    if (!bulk.week.stations.every(({ index }) => search.drops.plan(index))) return undefined;
    search.accept();
    return search;
  }

  private constructor(
    bulk: BulkWeek,
    private readonly random: Random,
    private readonly stopCost: number,
    private readonly litreCost: number,
  ) {
    [this.outline, this.accepted, this.best] = [0, 1, 2].map(() => new Outline(bulk));
    this.best.cost = Infinity;
    this.flow = new Flow(this.outline);
    this.drops = new Drops(this.outline, this.flow, random);
    this.drops.overloadPrice = settings.firstOverloadPrice * litreCost;
    this.ruin = new OutlineRuin(this.outline, random);
  }

  advance(steps: number, progress: number): void {
    const { outline, accepted, best, drops, litreCost } = this;
    const degree = this.stopCost * Math.min(SETTINGS.longTrip, this.tripLength());
    const { from, steps: taken } = this.round;
    const length = settings.roundStepsPerCell * outline.bulk.count * outline.bulk.days;
    const done = Math.min(1, Math.max((taken + steps) / length, from < 1 ? (progress - from) / (1 - from) : 1));
    const hot = from > settings.warmFrom ? settings.warm : settings.hot;
    const temperature = degree * temperatureAt(hot, settings.cold, done);
    for (let step = 0; step < steps; step++) {
      const price = drops.overloadPrice;
      const limit = accepted.cost + price * accepted.overload + drawTolerance(temperature, this.random);
      const isWhole = this.step();
      if (isWhole && outline.overload === 0 && outline.cost < best.cost - 1e-6) best.copy(outline);
      if (isWhole && outline.cost + price * outline.overload < limit) this.accept();
      else outline.catchUp(accepted, outline);
      const change = settings.steering * ((accepted.overload > 0 ? 1 : 0) - settings.overloadedShare);
      drops.overloadPrice = Math.min(1000 * litreCost, Math.max(litreCost / 10, price * (1 + change)));
    }
    this.progress = progress;
    this.round.steps += steps;
    if (done === 1) this.beginRound();
  }

  /** Which days have trips is settled early in a round, and partly by chance, so a small week has several. */
  private beginRound(): void {
    this.round = { from: this.progress, steps: 0 };
    if (this.progress <= settings.warmFrom || this.best.cost === Infinity) return;
    this.outline.copy(this.best);
    this.accepted.copy(this.best);
    for (let run = 0; run < this.outline.stops.length; run++) this.flow.survey(run);
  }

  private tripLength(): number {
    const lengths = this.accepted.length.filter((length) => length > 0);
    return lengths.reduce((all, length) => all + length, 0) / Math.max(1, lengths.length);
  }

  /** False if a station found no place. */
  private step(): boolean {
    const { random, drops, ruin } = this;
    drops.opening = random.chance(settings.openingRate) ? random.next() : 1;
    ruin.run();
    for (let at = 0; at < ruin.count; at++) {
      const station = ruin.stations[at];
      if (!(ruin.day === ALL_DAYS ? drops.plan(station) : drops.putBack(station, ruin.day, ruin.litres[station])))
        return false;
    }
    this.flow.settle(drops.overloadPrice);
    return true;
  }

  private accept(): void {
    const { touchedRuns } = this.outline;
    for (let at = 0; at < touchedRuns.size; at++) this.flow.survey(touchedRuns.items[at]);
    this.accepted.catchUp(this.outline, this.outline);
  }
}
