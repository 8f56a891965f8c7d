import type { Travel } from "../model/site";
import { figure, kmText } from "../model/words";
import { noteOn } from "./describe";
import { type Grid, NO_ROAD, TOO_FAR, UNKNOWN } from "./grid";
import { type Places, siteName } from "./places";

/** A forecourt lies beside its road. Further than this, the position or the service's map is wrong. */
export const FAR_FROM_ROAD_METRES = 250;
/** Further than this from any road, a place is outside the map, and nothing can be said of the way there. */
export const OFF_MAP_METRES = 5000;
/** The way between a far place and its road is taken to be a straight track, driven at this speed. */
const TRACK_METRES_A_SECOND = 30 / 3.6;

const isOffMap = (grid: Grid, point: number) =>
  grid.snapMetres[point] > OFF_MAP_METRES || grid.at(point, point) === NO_ROAD;

interface Origin {
  /** As in a sentence. */
  serviceName: string;
  slowdown: number;
  /** When the oldest of the figures was fetched. */
  fetchedAt: Date;
}

/** A service's figures as a problem's matrix, with their origin. A pair that is not known has no road. */
export function travelFromGrid(grid: Grid, places: Places, { serviceName, slowdown, fetchedAt }: Origin): Travel {
  const km: (number | null)[][] = [];
  const minutes: (number | null)[][] = [];
  const { pointOf } = places;
  const tracks = grid.snapMetres.map((metres) => (metres > FAR_FROM_ROAD_METRES ? metres : 0));
  for (const from of pointOf) {
    // Made as arrays of doubles from the start, since this runs for millions of cells.
    const [kmRow, minutesRow] = [0, 1].map(() => new Array<number | null>(pointOf.length).fill(0.5));
    for (let site = 0; site < pointOf.length; site++) {
      const to = pointOf[site];
      const cell = from * grid.size + to;
      if (from !== to && grid.hasRoad(from, to) && Math.max(tracks[from], tracks[to]) <= OFF_MAP_METRES) {
        const track = tracks[from] + tracks[to];
        kmRow[site] = (grid.metres[cell] + track) / 1000;
        minutesRow[site] = Math.round((grid.tenths[cell] * slowdown + (10 * track) / TRACK_METRES_A_SECOND) / 6) / 100;
      } else {
        kmRow[site] = minutesRow[site] = from === to ? 0 : null;
      }
    }
    km.push(kmRow);
    minutes.push(minutesRow);
  }
  const label = [
    `${serviceName.replace(/^the map$/, "Map")} roads of ${fetchedAt.toISOString().slice(0, 10)}`,
    ...(slowdown === 1 ? [] : [`times × ${slowdown}`]),
    ...(grid.unknownPairs() > 0 ? ["saved distances only"] : []),
  ].join(", ");
  return {
    kind: "matrix",
    km,
    minutes,
    source: { label, notes: gridNotes(grid, places, serviceName) },
  };
}

/** Names the sites whose figures are missing or doubtful. */
export function gridNotes(grid: Grid, { sites, pointOf }: Places, serviceName: string): string[] {
  const tallies = tallyMarks(grid);
  const others = grid.size - 1;
  const named = (troubled: (point: number) => boolean) =>
    sites.filter((_, index) => troubled(pointOf[index])).map(siteName);
  // An island has roads of its own, so a site counts as cut off when it lacks them to or from most of the others.
  const mostly = (tally: Tally, point: number) => Math.max(tally.from[point], tally.to[point]) > others / 2;
  const withGap = (troubled: (point: number) => boolean) =>
    sites.flatMap((site, index) => {
      const metres = grid.snapMetres[pointOf[index]];
      if (!troubled(pointOf[index])) return [];
      return metres > FAR_FROM_ROAD_METRES
        ? `${siteName(site)} (${kmText(Math.round(metres / 100) / 10)})`
        : siteName(site);
    });
  const notes = [
    ...noteOn(
      "Outside the map, so no truck is sent there",
      withGap((point) => isOffMap(grid, point)),
    ),
    ...noteOn(
      "No route to or from most other places",
      named((point) => !isOffMap(grid, point) && mostly(tallies.noRoad, point)),
    ),
    ...noteOn(
      `Further from most other places than ${serviceName} is set to allow`,
      named((point) => !isOffMap(grid, point) && mostly(tallies.tooFar, point)),
    ),
    ...noteOn(
      `Far from any road that ${serviceName} knows. The gap is counted as a straight line, so check the position`,
      withGap((point) => !isOffMap(grid, point) && grid.snapMetres[point] > FAR_FROM_ROAD_METRES),
    ),
    ...noteOn(
      "No saved distances",
      named((point) => grid.at(point, point) === UNKNOWN),
    ),
  ];
  const count = ({ pairs }: Tally) => figure(pairs);
  if (tallies.unknown.pairs > 0) notes.push(`${count(tallies.unknown)} legs are not fetched, and count as no road.`);
  if (tallies.tooFar.pairs > 0) {
    notes.push(`${count(tallies.tooFar)} legs are longer than ${serviceName} is set to allow, and count as no road.`);
  }
  return notes;
}

interface Tally {
  pairs: number;
  from: Uint32Array;
  to: Uint32Array;
}

function tallyMarks(grid: Grid) {
  const empty = (): Tally => ({ pairs: 0, from: new Uint32Array(grid.size), to: new Uint32Array(grid.size) });
  const tallies = { noRoad: empty(), tooFar: empty(), unknown: empty() };
  for (let from = 0; from < grid.size; from++) {
    for (let to = 0; to < grid.size; to++) {
      if (from === to || grid.hasRoad(from, to)) continue;
      const mark = grid.at(from, to);
      // That a place is off the map is said once, and not again of each place that cannot reach it.
      if (mark === NO_ROAD && (isOffMap(grid, from) || isOffMap(grid, to))) continue;
      const tally = mark === NO_ROAD ? tallies.noRoad : mark === TOO_FAR ? tallies.tooFar : tallies.unknown;
      tally.pairs++;
      tally.from[from]++;
      tally.to[to]++;
    }
  }
  return tallies;
}
