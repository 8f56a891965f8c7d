import type { Demand } from "../routing/demand";
import type { Visit } from "../routing/visit";
import { LinearProgram } from "./linear-program";
import { Needs } from "./needs";
import { lowestBit, type Tanker } from "./tanker";

/** One delivery of a trip. */
export interface Parcel {
  stop: number;
  need: number;
  demand: Demand;
  litres: number;
  /** Its variable for the first of its need's compartments. Those for the others follow. */
  first: number;
}

/**
 * The rules of a safe load as a linear programme, once each need has its compartments: how many litres of each
 * delivery ride in each. Leg `n` is the drive to stop `n`.
 */
export class LoadModel {
  readonly program = new LinearProgram();
  readonly needs = new Needs();
  parcels: Parcel[] = [];

  read(tanker: Tanker, visits: readonly Visit[], count: number): void {
    this.needs.begin(tanker.metered);
    this.parcels = [];
    // The last stop first: what it gets rides alone on the last leg, which settles most about the axles.
    for (let stop = count - 1; stop >= 0; stop--) {
      for (const { demand, litres } of visits[stop].deliveries)
        this.parcels.push({ stop, need: this.needs.add(demand.product, litres), demand, litres, first: 0 });
    }
  }

  /** Begins a programme with the parcels' variables. They start as if poured, largest compartment first. */
  declare(tanker: Tanker, parcels: Parcel[]): void {
    const { program } = this;
    const room = tanker.sizes.slice();
    program.begin();
    for (const parcel of parcels) {
      let left = parcel.litres;
      parcel.first = -1;
      for (let set = this.needs.compartments[parcel.need]; set !== 0; set &= set - 1) {
        const bit = lowestBit(set);
        const poured = Math.min(left, room[bit]);
        const variable = program.variable(0, tanker.sizes[bit], poured);
        if (parcel.first < 0) parcel.first = variable;
        left -= poured;
        room[bit] -= poured;
      }
    }
  }

  /** Adds a parcel's litres to the row, each compartment's times its `shares` if they are given. */
  addParcel({ need, first }: Parcel, times: number, shares?: readonly number[]): void {
    for (let set = this.needs.compartments[need], variable = first; set !== 0; set &= set - 1)
      this.program.add(variable++, shares ? times * shares[lowestBit(set)] : times);
  }

  /** Sizes, least fills, and the bands that no leg may be driven in. */
  limitCompartments(tanker: Tanker, parcels: Parcel[]): void {
    const { program } = this;
    for (let bit = 0; bit < tanker.count; bit++) {
      const inside = parcels.filter(({ need }) => this.needs.compartments[need] & (1 << bit));
      const band = tanker.bands[bit];
      for (const [last, { stop }] of inside.entries()) {
        const isAll = last === inside.length - 1;
        if (!isAll && (!band || inside[last + 1].stop === stop)) continue;
        const level = program.row(0, tanker.sizes[bit]);
        for (let at = 0; at <= last; at++) program.add(this.variableOf(inside[at], bit), 1);
        if (band) program.forbid(level, band[0], band[1]);
        if (isAll) program.forbid(level, 0, tanker.leastFills[bit]);
      }
    }
  }

  limitAxles(tanker: Tanker): void {
    const { parcels, program } = this;
    for (const [last, { stop }] of parcels.entries()) {
      if (parcels[last + 1]?.stop === stop) continue;
      for (const { least, most, shares } of tanker.axles) {
        program.row(least, most);
        for (let at = 0; at <= last; at++) this.addParcel(parcels[at], parcels[at].demand.kgPerLitre, shares);
      }
    }
  }

  /** The litres of a parcel in a compartment, in the solution. */
  litresIn(parcel: Parcel, bit: number): number {
    const isUsed = this.needs.compartments[parcel.need] & (1 << bit);
    return isUsed ? this.program.solution[this.variableOf(parcel, bit)] : 0;
  }

  private variableOf({ need, first }: Parcel, bit: number): number {
    let variable = first;
    for (let below = this.needs.compartments[need] & ((1 << bit) - 1); below !== 0; below &= below - 1) variable++;
    return variable;
  }
}
