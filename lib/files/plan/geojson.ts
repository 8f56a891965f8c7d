import { contextOf } from "../../domain/evaluate/context";
import type { FuelEvaluation } from "../../domain/evaluate/report";
import type { FuelProblem } from "../../domain/model/fuel";
import { InputError } from "../../domain/model/input-error";
import type { References } from "../../domain/model/saved-plan";
import { nameOf } from "../../domain/model/words";
import { sitesAlong, terminalsOf } from "../../domain/supply/rack";

type Position = [lon: number, lat: number];

export interface Feature {
  type: "Feature";
  /** Null for a site with no position. */
  geometry: { type: "Point"; coordinates: Position } | { type: "LineString"; coordinates: Position[] } | null;
  properties: Record<string, string | number>;
}

/** A line for each trip, straight from stop to stop, and a point for each terminal, stop and short order. */
export function planGeoJson(problem: FuelProblem, evaluation: FuelEvaluation, references?: References) {
  if (!problem.sites.some((site) => site.lat !== undefined))
    throw new InputError("GeoJSON needs latitudes and longitudes, and this day's stations have none.");
  const context = contextOf(problem);
  const positionsOf = (sites: string[]) =>
    sites.flatMap((id): Position[] => {
      const { lat, lon } = context.site(id);
      return lat === undefined || lon === undefined ? [] : [[lon, lat]];
    });
  const point = (site: string, kind: string, properties: Feature["properties"] = {}): Feature => {
    const [coordinates] = positionsOf([site]);
    const geometry = coordinates ? ({ type: "Point", coordinates } as const) : null;
    const code = references?.stations[site];
    return {
      type: "Feature",
      geometry,
      properties: { kind, site, name: context.siteName(site), ...(code && { code }), ...properties },
    };
  };
  const referencesIn = (orders: string[]): Feature["properties"] => {
    const known = orders.flatMap((order) => references?.orders[order] ?? []);
    return known.length > 0 ? { references: known.join(", ") } : {};
  };

  const terminals = [...terminalsOf(problem)].map((site) => point(site, "terminal"));
  const trips = evaluation.routes.flatMap(({ truck, driver, trips }) =>
    trips.flatMap(({ stops, start, end, km, litres }, index): Feature[] => {
      const which = { truck: nameOf(truck), ...(driver && { driver: nameOf(driver) }), trip: index + 1 };
      const coordinates = positionsOf(sitesAlong({ truck, trips }, index));
      const times = { start: context.style.clock(start), end: context.style.clock(end) };
      return [
        {
          type: "Feature",
          geometry: coordinates.length > 1 ? { type: "LineString", coordinates } : null,
          properties: { kind: "trip", ...which, ...times, km: Number(km.toFixed(1)), litres },
        },
        ...stops.map((stop, at) =>
          point(stop.station, "stop", {
            ...which,
            stop: at + 1,
            start: context.style.clock(stop.start),
            litres: stop.litres,
            ...referencesIn(stop.deliveries.map(({ order }) => order)),
          }),
        ),
      ];
    }),
  );
  const short = evaluation.orders
    .filter((report) => report.short > 0)
    .map(({ order, short }) =>
      point(order.station, "shortfall", {
        product: context.productName(order.product),
        litres: short,
        ...referencesIn([order.id]),
      }),
    );
  return { type: "FeatureCollection", features: [...terminals, ...trips, ...short] };
}
