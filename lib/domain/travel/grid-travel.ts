import type { Travel } from "../model/site";
import { noteOn } from "./describe";
import { type Grid, NO_ROAD, TOO_FAR, UNKNOWN } from "./grid";
import { type Places, siteName } from "./places";

/** A forecourt lies beside its road. Further than this, the position or the service's map is wrong. */
export const FAR_FROM_ROAD_METRES = 250;

interface Origin {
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
  for (const from of pointOf) {
    // Made as arrays of doubles from the start, since this runs for millions of cells.
    const [kmRow, minutesRow] = [0, 1].map(() => new Array<number | null>(pointOf.length).fill(0.5));
    for (let site = 0; site < pointOf.length; site++) {
      const to = pointOf[site];
      const cell = from * grid.size + to;
      if (from !== to && grid.hasRoad(from, to)) {
        kmRow[site] = grid.metres[cell] / 1000;
        minutesRow[site] = Math.round((grid.tenths[cell] * slowdown) / 6) / 100;
      } else {
        kmRow[site] = minutesRow[site] = from === to ? 0 : null;
      }
    }
    km.push(kmRow);
    minutes.push(minutesRow);
  }
  const label = [
    `${serviceName} roads of ${fetchedAt.toISOString().slice(0, 10)}`,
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
  const farFromRoad = sites.flatMap((site, index) => {
    const metres = grid.snapMetres[pointOf[index]];
    return metres > FAR_FROM_ROAD_METRES ? [`${siteName(site)} (${(metres / 1000).toFixed(1)} km)`] : [];
  });
  const notes = [
    ...noteOn(
      "No route to or from most other places",
      named((point) => mostly(tallies.noRoad, point)),
    ),
    ...noteOn(`Far from any road that ${serviceName} knows, so check the position`, farFromRoad),
    ...noteOn(
      "No saved distances",
      named((point) => grid.at(point, point) === UNKNOWN),
    ),
  ];
  const count = ({ pairs }: Tally) => pairs.toLocaleString("en");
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
      const tally = mark === NO_ROAD ? tallies.noRoad : mark === TOO_FAR ? tallies.tooFar : tallies.unknown;
      tally.pairs++;
      tally.from[from]++;
      tally.to[to]++;
    }
  }
  return tallies;
}
