import polyline from "@mapbox/polyline";
import type { Point } from "./service";

/** Both services, and the cache, write lines as polylines with six decimals. */
const DECIMALS = 6;

export function decodeLine(encoded: string): Point[] {
  return polyline.decode(encoded, DECIMALS).map(([lat, lon]) => ({ lat, lon }));
}

export function encodeLine(points: Point[]): string {
  return polyline.encode(
    points.map(({ lat, lon }) => [lat, lon]),
    DECIMALS,
  );
}
