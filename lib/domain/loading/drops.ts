import type { Drop } from "../model/fuel-plan";
import type { Visit } from "../routing/visit";
import { Needs } from "./needs";
import type { Packer } from "./packer";
import { lowestBit, type Tanker } from "./tanker";
import { TOLERANCE } from "./tolerance";

/** For a load that does not fit: each need takes the largest free compartments, or else shares one. */
function packAnyhow(tanker: Tanker, needs: Needs): void {
  let free = tanker.all;
  for (let need = 0; need < needs.count; need++) {
    const allowed = tanker.allowed[needs.product[need]];
    let set = 0;
    const keptForOthers = needs.count - need - 1;
    while (free & allowed && tanker.litresIn[set] < needs.litres[need] - TOLERANCE) {
      const spare = tanker.twins.filter((_, bit) => free & (1 << bit)).length - keptForOthers;
      if (set !== 0 && spare <= 0) break;
      set |= 1 << lowestBit(free & allowed);
      free &= ~set;
    }
    needs.compartments[need] = set || allowed & -allowed || 1;
  }
}

/** The fewest and smallest of a set's compartments that hold so many litres, so that as few as possible are part full. */
function tightest(tanker: Tanker, set: number, litres: number): number {
  let best = set;
  for (let subset = set; subset > 0; subset = (subset - 1) & set) {
    if (tanker.litresIn[subset] >= litres - TOLERANCE && tanker.litresIn[subset] <= tanker.litresIn[best])
      best = subset;
  }
  return best;
}

/** A load that does not fit overfills a compartment, for the evaluator to see. */
export function dropsOf(packer: Packer, tanker: Tanker, visits: readonly Visit[]): Drop[][] {
  const needs = new Needs().begin(tanker.metered);
  const needsOf = visits.map(({ deliveries }) =>
    deliveries.map(({ demand, litres }) => needs.add(demand.product, litres)),
  );
  if (!packer.fits(tanker, needs)) packAnyhow(tanker, needs);
  const sets = needs.compartments.map((set, need) => tightest(tanker, set, needs.litres[need]));
  const unloaded = new Array<number>(tanker.count + 1).fill(0);

  return visits.map(({ deliveries }, stop) =>
    deliveries.flatMap(({ demand, litres }, at) => {
      const need = needsOf[stop][at];
      const drops: Drop[] = [];
      for (let left = litres; left > 0; ) {
        const bit = lowestBit(sets[need]);
        const others = sets[need] & (sets[need] - 1);
        const inside = others === 0 ? Infinity : tanker.litresIn[1 << bit] - unloaded[bit];
        const taken = left <= inside + TOLERANCE ? left : inside;
        drops.push({ order: demand.order.id, compartment: tanker.indexOnTruck[bit] ?? 0, litres: taken });
        unloaded[bit] += taken;
        left -= taken;
        if (taken >= inside - TOLERANCE) sets[need] = others;
      }
      return drops;
    }),
  );
}
