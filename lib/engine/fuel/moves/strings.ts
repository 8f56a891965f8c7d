import type { Trip } from "../state/trip";

/** Some stops in a row of a trip: those from `from` up to, but not including, `to`. */
export class StopString {
  from = 0;
  to = 0;
  litres = 0;
  kg = 0;
  /** Of unloading. */
  minutes = 0;
  /** From its first stop to its last. */
  km = 0;
}

export const NO_STOPS = new StopString();

/** A trip's strings, of which the first has no stops. The list is filled again for each trip. */
export class Strings {
  readonly list = [NO_STOPS];
  count = 1;

  of(trip: Trip, longest: number): this {
    this.count = 1;
    for (let from = 0; from < trip.count; from++) {
      let string = NO_STOPS;
      for (let to = from + 1; to <= trip.count && to - from <= longest; to++) string = this.add(trip, string, from, to);
    }
    return this;
  }

  /** Lists only the string of all its stops. */
  whole(trip: Trip): StopString {
    let string = NO_STOPS;
    for (let to = 1; to <= trip.count; to++) {
      this.count = 1;
      string = this.add(trip, string, 0, to);
    }
    return string;
  }

  /** `shorter` is the same string without its last stop. */
  private add({ visits, legs }: Trip, shorter: StopString, from: number, to: number): StopString {
    if (this.count === this.list.length) this.list.push(new StopString());
    const string = this.list[this.count++];
    const last = visits[to - 1];
    string.from = from;
    string.to = to;
    string.litres = shorter.litres + last.litres;
    string.kg = shorter.kg + last.kg;
    string.minutes = shorter.minutes + last.minutes;
    string.km = to - from > 1 ? shorter.km + legs[to - 1] : 0;
    return string;
  }
}
