import { straightKm } from "../../../domain/model/roads";
import type { Site } from "../../../domain/model/site";
import { type Leg, type Point, pointKey } from "../../../domain/travel/service";
import { Random } from "../../../engine/search/random";

/** The invented roads that the stand-ins serve. By default they join every two points. */
export interface World {
  /** Points with no road in reach. */
  offMap?(point: Point): boolean;
  /** Points in different regions have no road between them. */
  region?(point: Point): number;
  /** Legs that cannot be driven, in this direction. */
  closed?(from: Point, to: Point): boolean;
  /** Legs that can be driven, and for which Valhalla's table gives up all the same. */
  missedByTable?(from: Point, to: Point): boolean;
  /** How far north of a point its road lies. */
  snapMetres?(point: Point): number;
}

const METRES_A_DEGREE = 111_195;

export function snapped(world: World, point: Point): Point & { metres: number } {
  const metres = world.snapMetres?.(point) ?? 5;
  return { lat: point.lat + metres / METRES_A_DEGREE, lon: point.lon, metres };
}

/** Roads run along the parallel and then the meridian, at 36 km/h. A one-way system adds 300 m to a leg southwards. */
export function legIn(world: World, from: Point, to: Point): Leg | null {
  if (pointKey(from) === pointKey(to)) return { metres: 0, seconds: 0 };
  if (world.region?.(from) !== world.region?.(to) || world.closed?.(from, to)) return null;
  const [, corner] = lineBetween(from, to);
  const metres = Math.round(1000 * (straightKm(from, corner) + straightKm(corner, to))) + (to.lat < from.lat ? 300 : 0);
  return { metres, seconds: Math.round(metres / 10) };
}

export const lineBetween = (from: Point, to: Point): Point[] => [from, { lat: from.lat, lon: to.lon }, to];

/** Stations strewn over a square of so many degrees. */
export function scatteredSites(count: number, degrees = 1, seed = 1): (Site & Point)[] {
  const random = new Random(seed);
  const coordinate = (least: number) => Math.round(random.between(least, least + degrees) * 1e6) / 1e6;
  return Array.from({ length: count }, (_, index) => ({ id: `S${index}`, lat: coordinate(50), lon: coordinate(16) }));
}
