export const NO_TRIP = -1;

/** Which trips stop at each site. Nearly every site has one at most, so the first is kept where it is quick to read. */
export class SiteIndex {
  readonly first: Int32Array;
  readonly others: number[][];
  readonly otherCount: Int32Array;
  /** How many stops there are in all. */
  stops = 0;
  /** How many of them are not their site's first. */
  secondStops = 0;
  /** This step's changes, as site and trip. A removal has the trip's complement. */
  private readonly journal: number[] = [];
  private entries = 0;

  constructor(sites: number) {
    this.first = new Int32Array(sites).fill(NO_TRIP);
    this.others = Array.from({ length: sites }, () => []);
    this.otherCount = new Int32Array(sites);
  }

  /** How many stops are made at the site. */
  countAt(site: number): number {
    return this.first[site] === NO_TRIP ? 0 : 1 + this.otherCount[site];
  }

  /** The trip that makes the site's `nth` stop. */
  tripAt(site: number, nth: number): number {
    return nth === 0 ? this.first[site] : this.others[site][nth - 1];
  }

  add(site: number, trip: number): void {
    this.enter(site, trip);
    this.journal[this.entries++] = site;
    this.journal[this.entries++] = trip;
  }

  remove(site: number, trip: number): void {
    this.strike(site, trip);
    this.journal[this.entries++] = site;
    this.journal[this.entries++] = ~trip;
  }

  commit(): void {
    this.entries = 0;
  }

  rollback(): void {
    while (this.entries > 0) {
      const trip = this.journal[--this.entries];
      const site = this.journal[--this.entries];
      if (trip < 0) this.enter(site, ~trip);
      else this.strike(site, trip);
    }
  }

  private enter(site: number, trip: number): void {
    this.stops++;
    if (this.first[site] === NO_TRIP) this.first[site] = trip;
    else {
      this.others[site][this.otherCount[site]++] = trip;
      this.secondStops++;
    }
  }

  private strike(site: number, trip: number): void {
    this.stops--;
    if (this.otherCount[site] === 0) {
      this.first[site] = NO_TRIP;
      return;
    }
    this.secondStops--;
    const others = this.others[site];
    const last = others[--this.otherCount[site]];
    if (this.first[site] === trip) this.first[site] = last;
    else others[others.indexOf(trip)] = last;
  }
}
