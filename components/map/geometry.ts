import type { Position } from "./types";

/** Leaflet's order: latitude and longitude, or y and x on a plane. */
export type Pair = [number, number];
export interface Pixel {
  x: number;
  y: number;
}

export function pairOf(position: Position | readonly [number, number]): Pair | undefined {
  if (0 in position) return position as Pair;
  const { lat, lon, x, y } = position as Position;
  if (typeof lat === "number" && typeof lon === "number") return [lat, lon];
  return x !== undefined && y !== undefined ? [y, x] : undefined;
}

export const pairsOf = (path: readonly (Position | readonly [number, number])[]): Pair[] =>
  path.map(pairOf).filter((pair) => pair !== undefined);

/** The place a share of the way along a line. */
export function pointAlong(line: readonly Readonly<Pair>[], share: number): Readonly<Pair> | undefined {
  const lengths = line.slice(1).map((to, index) => Math.hypot(to[0] - line[index][0], to[1] - line[index][1]));
  let left = share * lengths.reduce((sum, length) => sum + length, 0);
  for (const [index, length] of lengths.entries()) {
    if (left < length) {
      const [from, to, part] = [line[index], line[index + 1], left / length];
      return [from[0] + (to[0] - from[0]) * part, from[1] + (to[1] - from[1]) * part];
    }
    left -= length;
  }
  return line.at(-1);
}

export function distanceToSegment(point: Pixel, from: Pixel, to: Pixel): number {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const reach = ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy || 1);
  const part = Math.min(1, Math.max(0, reach));
  return Math.hypot(point.x - from.x - part * dx, point.y - from.y - part * dy);
}
