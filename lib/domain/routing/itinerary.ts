import type { Period } from "../model/site";
import type { DaySite } from "./day-site";
import type { Distances } from "./distances";
import type { TruckType } from "./truck-type";
import type { Visit } from "./visit";

/** A loading, an unloading or the start of a drive to the first loading, with the drive that follows it. */
export class Call {
  /** Null unless it is an unloading. */
  visit: Visit | null = null;
  /** Null unless it is a loading. */
  terminal: DaySite | null = null;
  site = 0;
  /** When it may start, where that is not one unbroken period. */
  periods: Period[] | null = null;
  earliest = 0;
  deadline = Infinity;
  handling = 0;
  drive = 0;
  rests = 0;
  /** The minutes from the start of the first call to the start of this call, if the truck never waited. */
  offset = 0;
  /**
   * Times are reckoned as `start - offset`: when the day would have begun had there been no waiting so far. That
   * "base" can only rise from call to call, and it rises by just the time waited. These are its bounds here.
   */
  lowestBase = 0;
  highestBase = 0;
  base = 0;
}

/** One truck's calls in order. It is filled again for each question, and keeps its calls to save making new ones. */
export class Itinerary {
  readonly calls: Call[] = [];
  count = 0;
  km = 0;
  driving = 0;
  handling = 0;

  /** The truck is free between these two, and may be out for so long. They begin as those of its type. */
  from = 0;
  until = Infinity;
  maxMinutes = Infinity;

  constructor(private readonly distances: Distances) {}

  /** Then `addTrip` at least once, and `end`. */
  begin(type: TruckType): void {
    this.count = 0;
    this.from = type.shiftStart;
    this.until = type.shiftEnd;
    this.maxMinutes = type.maxMinutes;
  }

  addTrip(type: TruckType, terminal: DaySite, visits: readonly Visit[], count: number): void {
    if (this.count === 0 && type.drivesTo(terminal.index))
      this.add(type.origin, null, 0, type.onRoad ? type.shiftStart : Infinity, 0);
    const loading = this.add(
      terminal.index,
      terminal.periods,
      Math.max(terminal.opens, type.loadsFrom),
      terminal.closes,
      0,
    );
    let litres = 0;
    for (let at = 0; at < count; at++) {
      const visit = visits[at];
      this.add(visit.site, visit.place.periods, visit.earliest, visit.deadline, visit.minutes).visit = visit;
      litres += visit.litres;
      if (visit.readyAt > loading.earliest) loading.earliest = visit.readyAt;
    }
    loading.terminal = terminal;
    loading.handling = terminal.handlingMinutes(litres);
  }

  end({ home }: TruckType): void {
    const { calls, count, distances } = this;
    let km = 0;
    let driving = 0;
    let handling = 0;
    for (let at = 0; at < count; at++) {
      const call = calls[at];
      const to = at + 1 < count ? calls[at + 1].site : home;
      const leg = distances.km(call.site, to);
      call.drive = distances.minutes(call.site, to, leg);
      km += leg;
      driving += call.drive;
      handling += call.handling;
    }
    this.km = km;
    this.driving = driving;
    this.handling = handling;
  }

  private add(site: number, periods: Period[] | null, earliest: number, deadline: number, handling: number): Call {
    if (this.count === this.calls.length) this.calls.push(new Call());
    const call = this.calls[this.count++];
    call.site = site;
    call.periods = periods;
    call.visit = null;
    call.terminal = null;
    call.earliest = earliest;
    call.deadline = deadline;
    call.handling = handling;
    call.rests = 0;
    return call;
  }
}
