import { join } from "node:path";
import type { Box } from "../../domain/map/map-status";
import { type LineKind, SCALES, type StreetSheet, sheetAt, sheetsOver } from "../../domain/map/street-sheets";
import { encodeLine } from "../../domain/travel/line";
import type { Point } from "../../domain/travel/service";
import type { Feature, Tags } from "./read-extract";
import { readShelf, Shelves } from "./shelves";

type Line = StreetSheet["lines"][number];
export type Town = StreetSheet["towns"][number];

/** How each kind of road is drawn, and the coarsest scale that has it. */
const ROADS = new Map<string | undefined, [LineKind, number]>([
  ["motorway", ["motorway", 0]],
  ["trunk", ["motorway", 0]],
  ["primary", ["main", 1]],
  ["secondary", ["main", 1]],
  ["tertiary", ["link", 2]],
  ["unclassified", ["street", 2]],
  ["residential", ["street", 2]],
  ["living_street", ["street", 3]],
  ["road", ["street", 3]],
  ["service", ["service", 3]],
]);
/** By rank, each with the coarsest scale that names it. */
const TOWNS = Object.entries({ city: 0, town: 0, village: 1, suburb: 2, hamlet: 3 });
/** A sheet is a few hundred pixels wide where its scale starts, and a few thousand where it ends. */
const STEPS_IN_SHEET = 2500;
const FINEST = SCALES.length - 1;

export const roadOf = ({ highway }: Tags) => ROADS.get(highway?.replace(/_link$/, ""));

export function townOf({ tags: { place, name }, points }: Feature): Town | undefined {
  const rank = TOWNS.findIndex(([kind]) => kind === place);
  return name && rank >= 0 && points.length === 1 ? { name, ...points[0], rank } : undefined;
}

export function boxOf(points: Point[], box: Box = { south: 90, west: 180, north: -90, east: -180 }): Box {
  let { south, west, north, east } = box;
  for (const { lat, lon } of points) {
    [south, north] = [Math.min(south, lat), Math.max(north, lat)];
    [west, east] = [Math.min(west, lon), Math.max(east, lon)];
  }
  return { south, west, north, east };
}

/** Without the points that lie too near the one before to be told from it. The ends stay, so that roads still meet. */
function thinned(points: Point[], scale: number): Point[] {
  if (scale === FINEST) return points;
  const step = SCALES[scale].degrees / STEPS_IN_SHEET;
  let last = points[0];
  return points.filter((point, index) => {
    const isEnd = index === 0 || index === points.length - 1;
    if (!isEnd && Math.abs(point.lat - last.lat) + Math.abs(point.lon - last.lon) < step) return false;
    last = point;
    return true;
  });
}

/** Puts each road, water and town on every sheet that it touches. */
export class StreetSheetWriter {
  private readonly shelves: Shelves;

  constructor(folder: string) {
    this.shelves = new Shelves(join(folder, "streets"));
  }

  add(feature: Feature): void {
    const { tags, points } = feature;
    const town = townOf(feature);
    for (let scale = town ? TOWNS[town.rank][1] : Infinity; town && scale <= FINEST; scale++) {
      this.shelves.put(sheetAt(scale, town.lat, town.lon), town);
    }
    if (points.length < 2) return;
    const road = roadOf(tags);
    if (road) this.addLine(...road, feature);
    else if (tags.natural === "coastline") this.addLine("coast", 1, feature);
    else if (tags.waterway === "river") this.addLine("river", 1, feature);
    else if (tags.waterway === "canal") this.addLine("river", 2, feature);
    else if (tags.natural === "water" || tags.waterway === "riverbank") this.addLine("lake", 1, feature);
  }

  private addLine(kind: LineKind, coarsest: number, { tags, points }: Feature): void {
    const box = boxOf(points);
    for (let scale = coarsest; scale <= FINEST; scale++) {
      const kept = thinned(points, scale);
      if (kind === "lake" && kept.length < 5) continue;
      const line: Line = [kind, encodeLine(kept), (scale === FINEST && tags.name) || ""];
      for (const sheet of sheetsOver(scale, box)) this.shelves.put(sheet, line);
    }
  }

  finish(): void {
    this.shelves.flush();
  }
}

export async function readSheet(folder: string, sheet: string): Promise<StreetSheet> {
  const records = await readShelf<Line | Town>(join(folder, "streets"), sheet);
  return {
    lines: records.filter((record): record is Line => Array.isArray(record)),
    towns: records.filter((record): record is Town => !Array.isArray(record)),
  };
}
