import type { DaySite } from "./day-site";
import type { Distances } from "./distances";
import type { TruckType } from "./truck-type";
import type { Visit } from "./visit";

/** A loading or an unloading, with the drive that follows it. */
export class Call {
  /** Null for a loading. */
  visit: Visit | null = null;
  earliest = 0;
  deadline = Infinity;
  handling = 0;
  drive = 0;
  rests = 0;
  /** The minutes from the start of the first loading to the start of this call, if the truck never waited. */
  offset = 0;
  /**
   * Times are reckoned as `start - offset`: when the day would have begun had there been no waiting so far. That
   * "base" can only rise from call to call, and it rises by just the time waited. These are its bounds here.
   */
  lowestBase = 0;
  highestBase = 0;
  base = 0;

  constructor(public place: DaySite) {}
}

/** One truck's calls in order. It is filled again for each question, and keeps its calls to save making new ones. */
export class Itinerary {
  readonly calls: Call[] = [];
  count = 0;
  km = 0;
  driving = 0;
  handling = 0;

  constructor(private readonly distances: Distances) {}

  begin(): void {
    this.count = 0;
    this.km = 0;
    this.driving = 0;
    this.handling = 0;
  }

  addTrip({ terminal }: TruckType, visits: readonly Visit[], count: number): void {
    const loading = this.add(terminal, null, terminal.opens, terminal.closes);
    let last = loading;
    let litres = 0;
    for (let at = 0; at < count; at++) {
      const visit = visits[at];
      this.driveOn(last, visit.site);
      last = this.add(visit.place, visit, visit.earliest, visit.deadline);
      last.handling = visit.minutes;
      this.handling += visit.minutes;
      litres += visit.litres;
      if (visit.readyAt > loading.earliest) loading.earliest = visit.readyAt;
    }
    this.driveOn(last, terminal.index);
    loading.handling = terminal.handlingMinutes(litres);
    this.handling += loading.handling;
  }

  private add(place: DaySite, visit: Visit | null, earliest: number, deadline: number): Call {
    if (this.count === this.calls.length) this.calls.push(new Call(place));
    const call = this.calls[this.count++];
    call.place = place;
    call.visit = visit;
    call.earliest = earliest;
    call.deadline = deadline;
    call.rests = 0;
    return call;
  }

  private driveOn(from: Call, to: number): void {
    const km = this.distances.km(from.place.index, to);
    from.drive = this.distances.minutes(from.place.index, to, km);
    this.km += km;
    this.driving += from.drive;
  }
}
