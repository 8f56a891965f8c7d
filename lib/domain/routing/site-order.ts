import type { Site } from "../model/site";

/** The map is cut into 2^BITS by 2^BITS cells, which is fine enough to give nearly every site its own. */
const BITS = 10;

/**
 * The sites' indexes, in the order of a curve that passes through each cell of the map (Morton, 1966). Numbered so,
 * the stops of a trip lie side by side in the table of distances, and a step reads far less memory.
 */
export function orderAlongCurve(sites: Site[]): number[] {
  const columns = cellsOf(sites.map((site) => site.lon ?? site.x ?? 0));
  const rows = cellsOf(sites.map((site) => site.lat ?? site.y ?? 0));
  const keys = columns.map((column, index) => {
    let key = 0;
    for (let bit = BITS - 1; bit >= 0; bit--) key = 4 * key + 2 * ((column >> bit) & 1) + ((rows[index] >> bit) & 1);
    return key;
  });
  return sites.map((_, index) => index).sort((a, b) => keys[a] - keys[b]);
}

function cellsOf(coordinates: number[]): number[] {
  const least = coordinates.reduce((a, b) => Math.min(a, b), Infinity);
  const width = coordinates.reduce((a, b) => Math.max(a, b), least) - least || 1;
  return coordinates.map((coordinate) => Math.floor(((coordinate - least) / width) * (2 ** BITS - 1)));
}
