import type { Site, Travel } from "./site";

/** Distances and times between sites, by their index in the problem. Both are Infinity where there is no road. */
export interface Roads {
  km(from: number, to: number): number;
  minutes(from: number, to: number): number;
}

const EARTH_RADIUS_KM = 6371.0088;
const RADIANS = Math.PI / 180;

const ROUNDING = {
  none: (km: number) => km,
  nearest: Math.round,
  dimacs: (km: number) => Math.floor(km * 10) / 10,
};

type Position = Pick<Site, "lat" | "lon" | "x" | "y">;

/** The great circle between two positions, or the plane distance when they have no latitude. */
export function straightKm(a: Position, b: Position): number {
  if (a.lat === undefined || b.lat === undefined) {
    const [dx, dy] = [(a.x ?? 0) - (b.x ?? 0), (a.y ?? 0) - (b.y ?? 0)];
    return Math.sqrt(dx * dx + dy * dy);
  }
  const northward = Math.sin(((b.lat - a.lat) * RADIANS) / 2);
  const eastward = Math.sin((((b.lon ?? 0) - (a.lon ?? 0)) * RADIANS) / 2);
  const haversine = northward * northward + Math.cos(a.lat * RADIANS) * Math.cos(b.lat * RADIANS) * eastward * eastward;
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(haversine)));
}

export function roadsOf({ sites, travel }: { sites: Site[]; travel: Travel }): Roads {
  if (travel.kind === "straight") {
    const round = ROUNDING[travel.round ?? "none"];
    const km = (from: number, to: number) => round(straightKm(sites[from], sites[to]) * (travel.detour ?? 1));
    return { km, minutes: (from, to) => (km(from, to) / travel.speedKmh) * 60 };
  }
  const { km: kmTable, minutes: minutesTable, speedKmh = 60 } = travel;
  const km = (from: number, to: number) =>
    minutesTable?.[from][to] === null ? Infinity : (kmTable[from][to] ?? Infinity);
  return {
    km,
    minutes(from, to) {
      const distance = km(from, to);
      if (distance === Infinity) return Infinity;
      return minutesTable?.[from][to] ?? (distance / speedKmh) * 60;
    },
  };
}
