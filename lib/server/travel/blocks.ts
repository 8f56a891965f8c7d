import { type Block, type Grid, UNKNOWN } from "../../domain/travel/grid";
import type { BlockLimits } from "../../domain/travel/service";

/** Asking again for known pairs is worth it only when it saves more than half the requests. */
const REQUESTS_WORTH_REPEATING = 2;

function chunks(indexes: number[], size: number): number[][] {
  return Array.from({ length: Math.ceil(indexes.length / size) }, (_, at) => indexes.slice(at * size, (at + 1) * size));
}

/** Cuts a rectangle into blocks within the limits: squares, or long strips where it is narrow. */
export function cutToFit({ from, to }: Block, limits: BlockLimits): Block[] {
  const side = Math.max(1, Math.floor(Math.min(Math.sqrt(limits.pairs), limits.points / 2)));
  const narrow = Math.min(from.length, to.length, side);
  const long = Math.max(1, Math.min(Math.floor(limits.pairs / narrow), limits.points - narrow));
  const [height, width] = from.length <= to.length ? [narrow, long] : [long, narrow];
  return chunks(from, height).flatMap((rows) => chunks(to, width).map((columns) => ({ from: rows, to: columns })));
}

/** Gathers the rows that want the same columns. Rows that want none are left out. */
export function rectanglesOf({ from, to }: Block, wanted: (from: number, to: number) => boolean): Block[] {
  const byColumns = new Map<string, Block>();
  for (const row of from) {
    const columns = to.filter((column) => wanted(row, column));
    if (columns.length === 0) continue;
    const key = columns.join();
    const rectangle = byColumns.get(key) ?? { from: [], to: columns };
    rectangle.from.push(row);
    byColumns.set(key, rectangle);
  }
  return [...byColumns.values()];
}

/**
 * The requests that complete a grid. A new station, or a fetch that was cut off, leaves a few clean rectangles, and
 * exactly those are asked for. Many days with different stations leave scattered gaps, which whole tiles fill sooner.
 */
export function missingBlocks(grid: Grid, limits: BlockLimits): Block[] {
  const all = Array.from({ length: grid.size }, (_, index) => index);
  const whole = { from: all, to: all };
  const missing = (from: number, to: number) => grid.at(from, to) === UNKNOWN;
  const exact = rectanglesOf(whole, missing).flatMap((rectangle) => cutToFit(rectangle, limits));
  if (exact.length === 0) return [];
  const tiles = cutToFit(whole, limits)
    .map(({ from, to }) => ({
      from: from.filter((row) => to.some((column) => missing(row, column))),
      to: to.filter((column) => from.some((row) => missing(row, column))),
    }))
    .filter((tile) => tile.from.length > 0);
  return exact.length <= tiles.length * REQUESTS_WORTH_REPEATING ? exact : tiles;
}
