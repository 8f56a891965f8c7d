import type { Random } from "../../search/random";
import { SETTINGS } from "../settings";
import type { Flow } from "./flow";
import { detourIn, type Outline } from "./outline";

/** A station's best position on one run. */
class Slot {
  run = 0;
  position = 0;
  cost = 0;
  /** Litres that fit as the run is, and if its other stops give way, at `price` each. */
  free = 0;
  room = 0;
  price = 0;
}

/** A station's drops up to some day. */
class Label {
  had = 0;
  cost = 0;
  /** The cost without the gain on litres that a later drop could bring as well. */
  hopeful = 0;
  slot: Slot | null = null;
  before: Label | null = null;
}

/** Puts stations into an outline, by the dynamic programme of `LotSizing` with a single figure for a tank's level. */
export class Drops {
  overloadPrice = 0;
  /** As in `Tactics`. */
  opening = 1;
  /** By day. Slots and labels are reused, since a second makes millions. */
  private readonly slots: Slot[][];
  private readonly labels: Label[][];
  private slotCount = 0;
  private labelCount = 0;
  private spareSlot = new Slot();
  private forgone = 0;

  constructor(
    private readonly outline: Outline,
    private readonly flow: Flow,
    private readonly random: Random,
  ) {
    const { days, runs } = outline.bulk;
    this.slots = Array.from({ length: days }, () => runs.map(() => new Slot()));
    this.labels = Array.from({ length: days + 1 }, () => [new Label()]);
  }

  /** Puts one stop back on its day, with the litres that it had. */
  putBack(station: number, day: number, litres: number): boolean {
    this.findSlots(station, day, litres);
    let [best, least]: [Slot | null, number] = [null, Infinity];
    for (let at = 0; at < this.slotCount; at++) {
      const slot = this.slots[day][at];
      const cost = slot.cost + this.squeeze(slot, litres);
      if (cost < least) [best, least] = [slot, cost];
    }
    if (best) this.outline.insert(best.run, best.position, station, litres);
    return best !== null;
  }

  /** Chooses the days, runs and litres of a station that has no stops. False if no choice keeps its tank supplied. */
  plan(station: number): boolean {
    const { outline, labels } = this;
    const { days, least, most, price, isOpen } = outline.bulk;
    const first = station * outline.row;
    let count = 1;
    for (let day = 0; day < days; day++) {
      const cell = first + day;
      const from = labels[day];
      this.labelCount = 0;
      this.slotCount = 0;
      this.forgone = day + 1 < days ? Math.max(0, -price[cell + 1]) : 0;
      if (isOpen[cell]) this.findSlots(station, day, most[cell] - Math.max(0, day > 0 ? least[cell - 1] : 0));
      for (let at = 0; at < count; at++) {
        const label = from[at];
        if (label.had >= least[cell]) this.keep(day, label, null, label.had, label.cost);
        for (let nth = 0; nth < this.slotCount; nth++) this.drop(station, day, label, this.slots[day][nth]);
      }
      count = this.labelCount;
      if (count === 0) return false;
    }
    let label = labels[days][0];
    for (let at = 1; at < count; at++) if (labels[days][at].cost < label.cost) label = labels[days][at];
    for (; label.before; label = label.before)
      if (label.slot) outline.insert(label.slot.run, label.slot.position, station, label.had - label.before.had);
    return true;
  }

  /** A drop fills the tank, or fills the run, or brings just enough to last until some later day. */
  private drop(station: number, day: number, label: Label, slot: Slot): void {
    const { days, least, most, price, leastDrop } = this.outline.bulk;
    const first = station * this.outline.row;
    const fewest = Math.max(leastDrop[station], least[first + day] - label.had);
    const room = most[first + day] - label.had;
    if (room < fewest) return;
    const each = price[first + day];
    const plenty = Math.max(fewest, Math.min(room, each + slot.price < 0 ? slot.room : slot.free));
    this.extend(day, label, slot, plenty, each);
    const roomy = Math.min(room, slot.room);
    if (roomy > plenty) this.extend(day, label, slot, roomy, each);
    for (let until = day, last = 0; until < days; until++) {
      const needed = Math.max(fewest, least[first + until] - label.had);
      if (needed > room) break;
      if (needed > last && (each > 0 ? needed !== plenty : needed > plenty))
        this.extend(day, label, slot, needed, each);
      last = needed;
    }
  }

  private extend(day: number, label: Label, slot: Slot, litres: number, each: number): void {
    const cost = label.cost + slot.cost + each * litres + this.squeeze(slot, litres);
    this.keep(day, label, slot, label.had + litres, cost);
  }

  /** The price of making room for litres. */
  private squeeze({ free, room, price }: Slot, litres: number): number {
    if (litres <= free) return 0;
    const over = Math.max(0, litres - room);
    return price * (litres - over - free) + this.overloadPrice * over;
  }

  private keep(day: number, before: Label, slot: Slot | null, had: number, cost: number): void {
    const labels = this.labels[day + 1];
    const hopeful = cost + this.forgone * had;
    let count = this.labelCount;
    for (let at = 0; at < count; at++) {
      const other = labels[at];
      if (other.had >= had && other.hopeful <= hopeful) return;
      if (other.had > had || other.hopeful < hopeful) continue;
      labels[at--] = labels[--count];
      labels[count] = other;
    }
    if (count === labels.length) labels.push(new Label());
    const label = labels[count];
    label.had = had;
    label.cost = cost;
    label.hopeful = hopeful;
    label.slot = slot;
    label.before = before;
    this.labelCount = count + 1;
  }

  /** Lists the day's slots that no other beats in both cost and room for so many litres. */
  private findSlots(station: number, day: number, litres: number): void {
    const { outline, flow } = this;
    const { firstRun, runs } = outline.bulk;
    const slots = this.slots[day];
    let count = 0;
    for (let run = firstRun[day]; run < firstRun[day + 1]; run++) {
      const slot = this.spareSlot;
      const isLikeTheLast = run > runs[run].lead && outline.length[run] + outline.length[run - 1] === 0;
      if (isLikeTheLast || !this.position(slot, run, station)) continue;
      const room = outline.roomOn(run);
      slot.free = Math.max(0, Math.min(litres, room));
      slot.room = Math.max(0, Math.min(litres, room + flow.yields[run]));
      slot.price = flow.loss[run] / (flow.yields[run] + 1e-9);
      let isBeaten = false;
      for (let at = 0; at < count && !isBeaten; at++) {
        const other = slots[at];
        isBeaten = beats(other, slot);
        if (isBeaten || !beats(slot, other)) continue;
        slots[at--] = slots[--count];
        slots[count] = other;
      }
      if (isBeaten) continue;
      this.spareSlot = slots[count];
      slots[count++] = slot;
    }
    this.slotCount = count;
  }

  /** Gives the slot the run's shortest detour. False if the run would then be too long. */
  private position(slot: Slot, run: number, station: number): boolean {
    const { outline } = this;
    const { km, kmBack, minutes, count, runs } = outline.bulk;
    const stops = outline.stops[run];
    const length = outline.length[run];
    const nodes = count + 1;
    const row = station * nodes;
    let shortest = Infinity;
    for (let at = 0, before = count; at <= length; before = stops[at++]) {
      const detour = kmBack[row + before] + km[row + stops[at]] - km[before * nodes + stops[at]];
      if (detour >= shortest || this.random.chance(SETTINGS.blink)) continue;
      shortest = detour;
      slot.position = at;
    }
    const { duty, lead, pumping, mostMinutes } = runs[run];
    if (!(outline.km[lead] + shortest < duty.type.maxKm)) return false;
    const before = slot.position > 0 ? stops[slot.position - 1] : count;
    const longer = detourIn(minutes, nodes, before, station, stops[slot.position]);
    const cost = duty.type.perKm * shortest + duty.type.perMinute * longer;
    slot.run = run;
    slot.cost = length > 0 ? cost : this.opening * (outline.openingCost(run) + cost);
    return outline.minutes[lead] + longer + (length > 0 ? 0 : pumping) <= mostMinutes;
  }
}

const beats = (one: Slot, other: Slot) =>
  one.room >= other.room && one.cost + one.price * Math.max(0, other.room - one.free) <= other.cost;
