import { straightKm } from "../../../domain/model/roads";
import type { Lined, Review } from "../table";

type Position = { lat: number; lon: number };
type Placed = Partial<Position>;

/** Rough boxes around where people live: south, north, west, east. Enough to tell a country from an ocean. */
const INHABITED = [
  [35, 71, -11, 180], // Europe and northern Asia
  [63, 67, -25, -13], // Iceland
  [12, 35, -18, 60], // Northern Africa and Arabia
  [4, 12, -17, 49], // West Africa to the Horn
  [-35, 4, 8, 42], // Central and southern Africa
  [-26, -12, 43, 58], // Madagascar and its neighbours
  [23, 35, 60, 72], // Iran and Pakistan
  [5, 35, 68, 142], // Southern and eastern Asia
  [-11, 5, 95, 156], // Indonesia and New Guinea
  [-47, -11, 113, 179], // Australia and New Zealand
  [42, 66, -166, -52], // Canada and Alaska
  [7, 42, -125, -59], // The United States to the Caribbean
  [-25, 7, -82, -34], // Northern South America
  [-55, -25, -76, -48], // Southern South America
];
const FAR_KM = 1000;
const SWAP_OPTIONS = [
  { value: "yes", label: "Swap them" },
  { value: "no", label: "They are right as they are" },
];

const isPlaced = (site: Placed): site is Position => site.lat !== undefined && site.lon !== undefined;
const isOnEarth = ({ lat, lon }: Position) => Math.abs(lat) <= 90 && Math.abs(lon) <= 180;
const turned = ({ lat, lon }: Position): Position => ({ lat: lon, lon: lat });
const isInhabited = ({ lat, lon }: Position) =>
  INHABITED.some(([south, north, west, east]) => lat >= south && lat <= north && lon >= west && lon <= east);

function middleOf(positions: Position[]): Position {
  const median = (values: number[]) => values.sort((a, b) => a - b)[Math.floor(values.length / 2)];
  return { lat: median(positions.map(({ lat }) => lat)), lon: median(positions.map(({ lon }) => lon)) };
}

/** Whether a position is far from home as it stands, and much nearer when it is turned round. */
function belongsTurned(position: Position, home: Position): boolean {
  if (!isOnEarth(turned(position))) return false;
  const km = isOnEarth(position) ? straightKm(position, home) : Infinity;
  return km > FAR_KM && straightKm(turned(position), home) < Math.min(km / 3, FAR_KM);
}

/** Asks about a file whose positions lie at sea, off the Earth or far from the known ones, but not when swapped. */
export function unswapFile<Row extends Placed>(rows: Lined<Row>[], review: Review): Lined<Row>[] {
  const positions = rows.map(({ row }): Placed => row).filter(isPlaced);
  const known = review.knownPlaces.filter(isPlaced);
  const home = known.length > 0 ? middleOf(known) : undefined;
  const looksSwapped = (position: Position) => {
    if (!isOnEarth(position)) return isOnEarth(turned(position));
    if (home && straightKm(position, home) < FAR_KM) return false;
    return (home && belongsTurned(position, home)) || (!isInhabited(position) && isInhabited(turned(position)));
  };
  if (positions.filter(looksSwapped).length * 2 <= positions.length) return rows;
  const { lat, lon } = positions[0];
  const text = `Latitude and longitude look swapped: the first position is latitude ${lat}, longitude ${lon}. Swap them?`;
  if (review.ask({ id: "swapped", text, options: SWAP_OPTIONS }) === "no") return rows;
  return rows.map(({ line, row }) => ({ line, row: isPlaced(row) ? { ...row, ...turned(row) } : row }));
}

/** Single rows that lie far from all the others, and among them when swapped. Then those that are off the Earth. */
export function unswapRows<Row extends Placed>(rows: Lined<Row>[], review: Review): Lined<Row>[] {
  const positions = rows.map(({ row }): Placed => row).filter(isPlaced);
  const home = positions.length >= 3 ? middleOf(positions) : undefined;
  return rows.flatMap(({ line, row }) => {
    if (!isPlaced(row)) return [{ line, row }];
    if (home && belongsTurned(row, home)) {
      const question = {
        id: "swapped-rows",
        text: `Latitude and longitude look swapped in some rows, first on line ${line}. Swap those?`,
        options: SWAP_OPTIONS,
        optional: true,
      };
      const answer = review.ask(question);
      if (answer === "yes") return [{ line, row: { ...row, ...turned(row) } }];
      if (answer === undefined) {
        review.reject(line, `Latitude ${row.lat} and longitude ${row.lon} look swapped`);
        return [];
      }
    }
    if (isOnEarth(row)) return [{ line, row }];
    review.reject(line, `${row.lat}, ${row.lon} is no position in degrees. Give WGS 84 latitude and longitude`);
    return [];
  });
}
