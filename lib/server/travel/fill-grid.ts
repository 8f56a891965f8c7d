import { type Block, type Grid, NO_ROAD, TOO_FAR, UNKNOWN } from "../../domain/travel/grid";
import {
  type BlockLimits,
  type Leg,
  type Point,
  Refusal,
  type RoadService,
  ServiceError,
} from "../../domain/travel/service";
import { Barriers } from "./barriers";
import { cutToFit, missingBlocks, rectanglesOf } from "./blocks";
import { SecondOpinions } from "./second-opinions";

export interface FetchProgress {
  donePairs: number;
  totalPairs: number;
}

export interface FillOptions {
  /** Called when a block of the grid is complete, so that it can be kept before the next is asked for. */
  onBlock?(block: Block, progress: FetchProgress): void | Promise<void>;
  signal?: AbortSignal;
}

const STANDING: Leg = { metres: 0, seconds: 0 };

const pairsIn = ({ from, to }: Block) => from.length * to.length;

function halves({ from, to }: Block): Block[] {
  const split = (indexes: number[]) => [indexes.slice(0, indexes.length >> 1), indexes.slice(indexes.length >> 1)];
  return from.length >= to.length
    ? split(from).map((rows) => ({ from: rows, to }))
    : split(to).map((columns) => ({ from, to: columns }));
}

/** Asks the service for every pair that the grid does not know yet. */
export async function fillGrid(grid: Grid, points: Point[], service: RoadService, options: FillOptions = {}) {
  const filler = new BlockFiller(grid, points, service, options.signal);
  const blocks = missingBlocks(grid, service.limits);
  const totalPairs = blocks.reduce((sum, block) => sum + pairsIn(block), 0);
  let donePairs = 0;
  for (const block of blocks) {
    await filler.fill(block);
    donePairs += pairsIn(block);
    await options.onBlock?.(block, { donePairs, totalPairs });
  }
}

/** Completes one block at a time, working round whatever the service refuses. */
class BlockFiller {
  private readonly barriers: Barriers;
  private readonly secondOpinions: SecondOpinions;
  private limits: BlockLimits;

  constructor(
    private readonly grid: Grid,
    private readonly points: Point[],
    private readonly service: RoadService,
    private readonly signal?: AbortSignal,
  ) {
    this.barriers = new Barriers(points);
    this.secondOpinions = new SecondOpinions(points, service, signal);
    this.limits = service.limits;
  }

  async fill(block: Block): Promise<void> {
    await this.fillParts([block]);
  }

  /** Tries every part before it looks into a refused one: what is accepted helps to explain what is not. */
  private async fillParts(blocks: Block[]): Promise<void> {
    const refused: [Block, Refusal][] = [];
    for (const part of blocks.flatMap((block) => this.askableParts(block))) {
      const refusal = await this.ask(part);
      if (refusal) refused.push([part, refusal]);
    }
    for (const [part, refusal] of refused) await this.workRound(part, refusal);
  }

  /** Marks the pairs that are known to be refused, and returns the rest in blocks that fit. */
  private askableParts(block: Block): Block[] {
    const open = (from: number, to: number) => {
      const barrier = this.barriers.between(from, to);
      if (barrier !== undefined && this.grid.at(from, to) === UNKNOWN) this.grid.mark(from, to, barrier);
      return barrier === undefined;
    };
    return rectanglesOf(block, open).flatMap((rectangle) => cutToFit(rectangle, this.limits));
  }

  private async workRound(block: Block, refusal: Refusal): Promise<void> {
    if (refusal.reason === "too-big") this.lowerLimits(block);
    if (refusal.reason === "too-far" && refusal.limitKm) this.barriers.limitIs(refusal.limitKm);
    const parts = this.askableParts(block);
    const unchanged = parts.length === 1 && pairsIn(parts[0]) === pairsIn(block);
    if (!unchanged) return this.fillParts(parts);
    if (pairsIn(block) > 1) return this.fillParts(halves(block));
    return this.learnFromPair(block.from[0], block.to[0], refusal);
  }

  private lowerLimits(refused: Block): void {
    if (pairsIn(refused) === 1) throw new ServiceError(`${this.service.name} finds even one pair of places too many.`);
    this.limits = { ...this.limits, pairs: Math.min(this.limits.pairs, pairsIn(refused) >> 1) };
  }

  private async learnFromPair(from: number, to: number, { reason }: Refusal): Promise<void> {
    this.grid.mark(from, to, reason === "too-far" ? TOO_FAR : NO_ROAD);
    if (reason === "too-far") return this.barriers.areTooFar(from, to);
    // A refusal does not say which of the two is off the map, and Valhalla calls such a pair unconnected.
    // But only a point that is off the map is refused against itself.
    for (const point of new Set([from, to])) {
      if (this.grid.hasRoad(point, point) || !(await this.ask({ from: [point], to: [point] }))) continue;
      this.barriers.isOffMap(point);
      this.grid.mark(point, point, NO_ROAD);
    }
    if (reason === "unconnected") this.barriers.areUnconnected(from, to);
  }

  private async ask(block: Block): Promise<Refusal | undefined> {
    const { grid, points } = this;
    const [origins, destinations] = [block.from, block.to].map((indexes) => indexes.map((index) => points[index]));
    let legs: (Leg | null)[][];
    try {
      const table = await this.service.table(origins, destinations, this.signal);
      legs = table.legs;
      this.noteSnaps(block.from, table.snapMetres.from);
      this.noteSnaps(block.to, table.snapMetres.to);
      this.barriers.accepted(block);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (error.reason !== "no-route") return error;
      legs = origins.map(() => destinations.map(() => null));
    }
    await this.secondOpinions.mend(block, legs);
    for (const [row, from] of block.from.entries()) {
      // No road from a point to itself is kept for one that is off the map.
      for (const [column, to] of block.to.entries()) grid.set(from, to, from === to ? STANDING : legs[row][column]);
    }
    return undefined;
  }

  private noteSnaps(indexes: number[], metres: (number | undefined)[]): void {
    for (const [at, point] of indexes.entries()) {
      this.grid.snapMetres[point] = Math.max(this.grid.snapMetres[point], Math.round(metres[at] ?? 0));
    }
  }
}
