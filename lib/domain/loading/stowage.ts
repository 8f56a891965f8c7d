import type { Drop } from "../model/fuel-plan";
import type { Visit } from "../routing/visit";
import { LoadModel, type Parcel } from "./load-model";
import type { AxleLimit, Tanker } from "./tanker";
import { TOLERANCE } from "./tolerance";

/** Six compartments are nearly always searched to the end within this. A load that takes more counts as unsafe. */
const MOST_WORK = 6000;
/** What solving a programme counts as, beside trying one set of compartments. */
const WORK_OF_SOLVING = 40;

/**
 * Finds a way to load a trip that keeps least fills, bands and axle limits on every leg. Each need tries each set of
 * free compartments, fewest first. A choice is dropped when the axles would be out of bounds however the rest were
 * loaded, and a full choice goes to the linear programme.
 */
export class Stowage {
  private readonly model = new LoadModel();
  private legs = 0;
  private work = 0;
  /** `[need * legs + leg]`: its litres on that leg, and the kilograms of the needs after it. */
  private readonly aboard: number[] = [];
  private readonly kgAfter: number[] = [];
  private readonly kgPerLitre: number[] = [];
  private heaviestLitre = 0;
  /** By need, leg and axle: the least and the most that the needs before it can put on the axle. */
  private readonly least: number[] = [];
  private readonly most: number[] = [];

  find(tanker: Tanker, visits: readonly Visit[], count: number): boolean {
    const { model, aboard, kgAfter, kgPerLitre } = this;
    model.read(tanker, visits, count);
    const { needs } = model;
    if (!tanker.mayDriveEmpty || (tanker.singleProduct && needs.mixesProducts())) return false;
    const legs = tanker.axles.length > 0 ? count : 0;
    this.legs = legs;
    this.work = 0;
    this.heaviestLitre = 0;
    for (let at = 0; at < needs.count * legs; at++) aboard[at] = kgAfter[at] = 0;
    for (let at = 0; at < legs * tanker.axles.length; at++) this.least[at] = this.most[at] = 0;
    let total = 0;
    for (const { need, stop, litres, demand } of model.parcels) {
      total += litres;
      kgPerLitre[need] = demand.kgPerLitre;
      this.heaviestLitre = Math.max(this.heaviestLitre, demand.kgPerLitre);
      for (let leg = 0; leg < legs && leg <= stop; leg++) {
        aboard[need * legs + leg] += litres;
        for (let before = 0; before < need; before++) kgAfter[before * legs + leg] += litres * demand.kgPerLitre;
      }
    }
    return this.choose(tanker, 0, tanker.all, total);
  }

  /** Each stop's drops, after `find` has succeeded. */
  drops(tanker: Tanker, stops: number): Drop[][] {
    const drops = Array.from({ length: stops }, (): Drop[] => []);
    for (const parcel of this.model.parcels) {
      for (const [bit, compartment] of tanker.indexOnTruck.entries()) {
        const litres = Math.round(this.model.litresIn(parcel, bit) * 1e8) / 1e8;
        if (litres > TOLERANCE) drops[parcel.stop].push({ order: parcel.demand.order.id, compartment, litres });
      }
    }
    return drops;
  }

  /** `unplaced` is the litres of this need and those after it. */
  private choose(tanker: Tanker, need: number, free: number, unplaced: number): boolean {
    const { needs, parcels } = this.model;
    if (need === needs.count) return this.solves(tanker, parcels, true);
    const litres = needs.litres[need];
    const barred = ~(free & tanker.allowed[needs.product[need]]);
    const { litresIn, leastIn, sets, countIn } = tanker;
    const mostCompartments = countIn[free] - (needs.count - need - 1);
    for (let at = 0; at < sets.length && countIn[sets[at]] <= mostCompartments; at++) {
      const set = sets[at];
      if (set & barred || litresIn[set] < litres - TOLERANCE || leastIn[set] > litres + TOLERANCE) continue;
      if (litresIn[free & ~set] < unplaced - litres - TOLERANCE) continue;
      if (this.work++ > MOST_WORK) return false;
      needs.compartments[need] = set;
      if (!this.mayBalance(tanker, need, set, free & ~set)) continue;
      if (set & tanker.banded && !this.keepsOutOfBands(tanker, need)) continue;
      if (this.choose(tanker, need + 1, free & ~set, unplaced - litres)) return true;
    }
    return false;
  }

  private keepsOutOfBands(tanker: Tanker, need: number): boolean {
    return this.solves(
      tanker,
      this.model.parcels.filter((parcel) => parcel.need === need),
      false,
    );
  }

  private mayBalance({ axles, sizes }: Tanker, need: number, set: number, free: number): boolean {
    const { legs, least, most, heaviestLitre } = this;
    const layer = legs * axles.length;
    for (let index = 0; index < axles.length; index++) {
      const axle = axles[index];
      let [litres, lightest, heaviest] = [0, 0, 0];
      for (let leg = 0; leg < legs; leg++) {
        if (this.aboard[need * legs + leg] !== litres) {
          litres = this.aboard[need * legs + leg];
          lightest = this.kgPerLitre[need] * borne(axle, sizes, set, litres, false);
          heaviest = this.kgPerLitre[need] * borne(axle, sizes, set, litres, true);
        }
        const at = need * layer + index * legs + leg;
        least[at + layer] = least[at] + lightest;
        most[at + layer] = most[at] + heaviest;
        const rest = this.kgAfter[need * legs + leg] / heaviestLitre;
        if (least[at + layer] + heaviestLitre * borne(axle, sizes, free, rest, false) > axle.most + TOLERANCE)
          return false;
        if (most[at + layer] + heaviestLitre * borne(axle, sizes, free, rest, true) < axle.least - TOLERANCE)
          return false;
      }
    }
    return true;
  }

  private solves(tanker: Tanker, parcels: Parcel[], withAxles: boolean): boolean {
    const { model } = this;
    this.work += withAxles ? WORK_OF_SOLVING : WORK_OF_SOLVING / 4;
    model.declare(tanker, parcels);
    for (const parcel of parcels) {
      model.program.row(parcel.litres, parcel.litres);
      model.addParcel(parcel, 1);
    }
    model.limitCompartments(tanker, parcels);
    if (withAxles) model.limitAxles(tanker);
    return model.program.solve() === 0;
  }
}

/** The least or the most litres' worth that an axle bears of so many litres in a set of compartments. */
function borne({ shares, byShare }: AxleLimit, sizes: number[], set: number, litres: number, most: boolean): number {
  let total = 0;
  for (let at = 0, left = litres; left > 0 && at < byShare.length; at++) {
    const bit = byShare[most ? byShare.length - 1 - at : at];
    if ((set & (1 << bit)) === 0) continue;
    total += shares[bit] * Math.min(left, sizes[bit]);
    left -= sizes[bit];
  }
  return total;
}
