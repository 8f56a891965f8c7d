import type { Needs } from "./needs";
import { lowestBit, type Tanker } from "./tanker";
import { TOLERANCE } from "./tolerance";

/**
 * Shares compartments among needs, exactly: if a load fits, it finds a way. Each need in turn tries every smallest
 * set of free compartments that holds it, and the last need has whatever is left.
 */
export class Packer {
  /** Marks each (need, free compartments) that this search has been through, so that none is searched twice. */
  private seen = new Int32Array(0);
  private search = 0;
  /** The most litres found so far for the last need. */
  private most = 0;

  /** Whether the needs fit the compartments. If they do, `needs.compartments` says how. */
  fits(tanker: Tanker, needs: Needs): boolean {
    if (needs.count === 0) return true;
    const wanted = needs.litres[needs.count - 1];
    return this.room(tanker, needs, wanted - TOLERANCE) >= wanted - TOLERANCE;
  }

  /** The most of the last need that fits beside all the others, or -1 when that is not more than `atLeast`. */
  room(tanker: Tanker, needs: Needs, atLeast: number): number {
    if (needs.count > tanker.count || (tanker.singleProduct && needs.mixesProducts())) return -1;
    const states = needs.count << tanker.count;
    if (this.seen.length < states || this.search === 2 ** 30) {
      this.seen = new Int32Array(states);
      this.search = 0;
    }
    this.search++;
    this.most = atLeast;
    let others = 0;
    for (let need = 0; need < needs.count - 1; need++) others += needs.litres[need];
    this.cover(tanker, needs, 0, tanker.all, others);
    return this.most > atLeast ? Math.min(this.most, needs.litres[needs.count - 1]) : -1;
  }

  /** Covers `need` and those after it. `others` is what they ask for, without the last. True ends the search. */
  private cover(tanker: Tanker, needs: Needs, need: number, free: number, others: number): boolean {
    if (tanker.litresIn[free] - others + TOLERANCE <= this.most) return false;
    const choices = free & tanker.allowed[needs.product[need]];
    if (need === needs.count - 1) {
      if (tanker.litresIn[choices] <= this.most) return false;
      this.most = tanker.litresIn[choices];
      needs.compartments[need] = choices;
      return this.most >= needs.litres[need] - TOLERANCE;
    }
    const state = (need << tanker.count) | free;
    if (this.seen[state] === this.search) return false;
    this.seen[state] = this.search;
    return this.extend(tanker, needs, need, free, others - needs.litres[need], 0, choices);
  }

  /** Adds compartments to `chosen`, largest first, so that the set is a smallest one as soon as it holds the need. */
  private extend(
    tanker: Tanker,
    needs: Needs,
    need: number,
    free: number,
    others: number,
    chosen: number,
    choices: number,
  ): boolean {
    const wanted = needs.litres[need] - TOLERANCE;
    let left = choices;
    while (left !== 0 && tanker.litresIn[chosen | left] >= wanted) {
      const bit = lowestBit(left);
      const set = chosen | (1 << bit);
      needs.compartments[need] = set;
      const done =
        tanker.litresIn[set] >= wanted
          ? this.cover(tanker, needs, need + 1, free & ~set, others)
          : this.extend(tanker, needs, need, free, others, set, left & ~set);
      if (done) return true;
      left &= ~tanker.twins[bit];
    }
    return false;
  }
}
