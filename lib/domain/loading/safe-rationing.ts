import type { Demand } from "../routing/demand";
import { type Delivery, Visit } from "../routing/visit";
import { LoadModel } from "./load-model";
import type { Tanker } from "./tanker";
import { LEAST_LITRES } from "./tolerance";

/** The price of shortfall is a curve. So many straight pieces stand for it. */
const PIECES = 5;
/** How many choices of compartments go to the linear programme. */
const QUICK_TRIES = 14;
const EXACT_TRIES = 300;

/**
 * Cuts a load that is not safe as little as it can. Each compartment is given to a need, a linear programme finds the
 * litres, and compartments change hands while that lowers the cost of what is left behind.
 */
export class SafeRationing {
  private readonly model = new LoadModel();

  /** The visits with no more than the litres that they come with, less any that get none. With `first`, that order gives way before all others. */
  cut(
    tanker: Tanker,
    visits: readonly Visit[],
    servedElsewhere: (demand: Demand) => number,
    exact: boolean,
    first?: Demand,
  ): Visit[] {
    const { model } = this;
    model.read(tanker, visits, visits.length);
    const { needs } = model;
    const mayHave = (need: number, bit: number) => need < 0 || tanker.allowed[needs.product[need]] & (1 << bit);
    let owners = this.firstOwners(tanker);
    let best = { loss: Infinity, litres: [] as number[] };
    let tries = exact ? EXACT_TRIES : QUICK_TRIES;
    const improves = (trial: number[]) => {
      if (tries <= 0 || best.loss < LEAST_LITRES || !trial.every(mayHave)) return false;
      for (let need = 0; need < needs.count; need++)
        needs.compartments[need] = trial.reduce((set, owner, bit) => (owner === need ? set | (1 << bit) : set), 0);
      if (this.lossByVolume(tanker) >= best.loss) return false;
      tries--;
      const loss = this.solve(tanker, servedElsewhere, first);
      if (loss >= best.loss - LEAST_LITRES) return false;
      const litres = model.parcels.map((parcel) =>
        tanker.sizes.reduce((all, _, bit) => all + model.litresIn(parcel, bit), 0),
      );
      [owners, best] = [trial, { loss, litres }];
      return true;
    };
    for (let improved = tanker.mayDriveEmpty && improves(owners); improved; ) {
      improved = false;
      for (let bit = 0; bit < tanker.count; bit++) {
        for (let need = 0; need < needs.count; need++)
          if (need !== owners[bit] && improves(owners.with(bit, need))) improved = true;
        for (let other = 0; other < bit; other++) {
          const swapped = owners.with(bit, owners[other]).with(other, owners[bit]);
          if (owners[bit] !== owners[other] && improves(swapped)) improved = true;
        }
      }
    }

    const kept = visits.map((): Delivery[] => []);
    for (const [at, { stop, demand, litres: asked }] of model.parcels.entries()) {
      const litres = best.litres[at] > asked - LEAST_LITRES ? asked : best.litres[at];
      if (litres >= LEAST_LITRES) kept[stop].push({ demand, litres });
    }
    return kept.filter((deliveries) => deliveries.length > 0).map((deliveries) => new Visit(deliveries));
  }

  /** The largest compartment first, each to the need that lacks most room. -1 for one that none may have. */
  private firstOwners(tanker: Tanker): number[] {
    const { needs } = this.model;
    const lacking = needs.litres.slice(0, needs.count);
    return tanker.sizes.map((size, bit) => {
      const able = [...lacking.keys()].filter((need) => tanker.allowed[needs.product[need]] & (1 << bit));
      const owner = able.sort((a, b) => lacking[b] - lacking[a])[0] ?? -1;
      if (owner >= 0) lacking[owner] -= size;
      return owner;
    });
  }

  /** No loss is below this, which needs no programme. */
  private lossByVolume(tanker: Tanker): number {
    const { needs, parcels } = this.model;
    let litres = 0;
    for (let need = 0; need < needs.count; need++)
      litres += Math.max(0, needs.litres[need] - tanker.litresIn[needs.compartments[need]]);
    return litres * (parcels[0]?.demand.prices.shortLitre ?? 0);
  }

  private solve(tanker: Tanker, servedElsewhere: (demand: Demand) => number, first?: Demand): number {
    const { model } = this;
    const { program, parcels } = model;
    model.declare(tanker, parcels);
    const cuts = parcels.map(({ litres }) =>
      Array.from({ length: PIECES }, () => program.variable(0, litres / PIECES, 0)),
    );
    for (const [at, parcel] of parcels.entries()) {
      program.row(parcel.litres, parcel.litres);
      model.addParcel(parcel, 1);
      for (const piece of cuts[at]) program.add(piece, 1);
      const least = parcel.demand.minLitres - servedElsewhere(parcel.demand);
      if (least <= 0) continue;
      program.forbid(program.row(0, Infinity), 0, least);
      model.addParcel(parcel, 1);
    }
    model.limitCompartments(tanker, parcels);
    model.limitAxles(tanker);
    const loss = program.row(-Infinity, Infinity);
    for (const [at, { demand, litres }] of parcels.entries()) {
      const [lacking, step] = [Math.max(0, demand.litres - servedElsewhere(demand) - litres), litres / PIECES];
      for (const [nth, piece] of cuts[at].entries()) {
        const price = (demand.shortCost(lacking + (nth + 1) * step) - demand.shortCost(lacking + nth * step)) / step;
        // Even a litre that is worth nothing is carried if it can be.
        program.add(piece, first && demand !== first ? 1e4 * Math.max(1, first.shortCost(1)) : Math.max(price, 1e-4));
      }
    }
    return program.solve(loss);
  }
}
