import { InputError } from "../model/input-error";
import type { Site } from "../model/site";
import { type Point, pointKey } from "./service";

/** Sites as a road service sees them. Sites at one position share a point. */
export interface Places {
  sites: Site[];
  points: Point[];
  /** For each site, the index of its point. */
  pointOf: number[];
}

/** A day's table grows with the square of this, and has to fit in a browser. */
export const MOST_PLACES = 5000;

export const hasPosition = (site: Site): site is Site & Point => site.lat !== undefined && site.lon !== undefined;

export const siteName = (site: Site) => site.name || site.id;

export function placesOf(sites: Site[]): Places {
  if (sites.length > MOST_PLACES) {
    throw new InputError(`A road service is asked about ${MOST_PLACES} places at most, and there are ${sites.length}.`);
  }
  const keys = sites.map((site) => {
    if (hasPosition(site)) return pointKey(site);
    throw new InputError(`${siteName(site)} has no latitude and longitude, which a road service needs.`);
  });
  // From west to east, so that a block holds neighbours, and a resumed fetch cuts the same blocks.
  const points = [...new Set(keys)]
    .map((key) => key.split(",").map(Number))
    .map(([lat, lon]) => ({ lat, lon }))
    .sort((a, b) => a.lon - b.lon || a.lat - b.lat);
  const indexes = new Map(points.map((point, index) => [pointKey(point), index]));
  return { sites, points, pointOf: keys.map((key) => indexes.get(key) ?? 0) };
}
