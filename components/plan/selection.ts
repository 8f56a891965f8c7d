import type { FuelEvaluation, RouteReport } from "@/lib/domain/evaluate/report";

/** One selection for the list, the map, the timeline and the panels. Trips and stops are counted from 0. */
export interface Selection {
  truck?: string;
  /** Which of the truck's routes, on a day with drivers. */
  driver?: string;
  trip?: number;
  stop?: number;
  station?: string;
  order?: string;
}

/** The route that is meant: the truck's first, unless a driver is named. */
export const reportAt = ({ routes }: Pick<FuelEvaluation, "routes">, { truck, driver }: Selection) =>
  routes.find((route) => route.truck.id === truck && (driver === undefined || route.driver?.id === driver));

/** Each truck's routes, in the order of the day. */
export function routesByTruck({ routes }: FuelEvaluation): Map<string, RouteReport[]> {
  const byTruck = new Map<string, RouteReport[]>();
  for (const route of routes.toSorted((a, b) => a.start - b.start))
    byTruck.set(route.truck.id, [...(byTruck.get(route.truck.id) ?? []), route]);
  return byTruck;
}

export const isSameTrip = (a: Omit<Selection, "stop">, b: Selection) =>
  a.truck === b.truck && a.driver === b.driver && a.trip === b.trip;

/** Fills in what follows from a choice: a stop has a station and an order, and a planned order has a stop. */
export function completed(chosen: Selection, { routes, orders }: FuelEvaluation): Selection {
  const { truck, trip, stop, station, order } = chosen;
  const route = reportAt({ routes }, chosen);
  const driver = route?.driver?.id;
  const tripReport = route?.trips[trip ?? -1];
  if (order === undefined && station === undefined) {
    if (!tripReport) return { truck, driver: chosen.driver && driver };
    const stopReport = tripReport.stops[stop ?? -1];
    return stopReport
      ? { truck, driver, trip, stop, station: stopReport.station, order: stopReport.deliveries[0]?.order }
      : { truck, driver, trip };
  }

  const meant = orders.filter((report) =>
    order === undefined ? report.order.station === station : report.order.id === order,
  );
  const visits = meant.flatMap((report) => report.visits.map((visit) => ({ ...visit, order: report.order.id })));
  const onTruck = visits.filter((visit) => visit.truck === truck);
  // After an edit the same order may be on another trip or truck, and the selection goes with it.
  const visit =
    onTruck.find((candidate) => candidate.trip === trip && candidate.driver === driver) ?? onTruck[0] ?? visits[0];
  const found = { station: meant[0]?.order.station ?? station, order: visit?.order ?? meant[0]?.order.id };
  return visit ? { ...found, truck: visit.truck, driver: visit.driver, trip: visit.trip, stop: visit.stop } : found;
}

/** In the address, trips are counted from 1, as on the screen. */
export function readSelection(query: URLSearchParams): Selection {
  const text = (name: string) => query.get(name) ?? undefined;
  const trip = query.has("trip") ? Number(query.get("trip")) - 1 : undefined;
  return { truck: text("truck"), driver: text("driver"), trip, station: text("station"), order: text("order") };
}

export function writeSelection(query: URLSearchParams, { truck, driver, trip, station, order }: Selection) {
  const values = {
    truck,
    driver,
    trip: trip === undefined ? undefined : String(trip + 1),
    station: order ? undefined : station,
    order,
  };
  for (const [name, value] of Object.entries(values)) {
    if (value === undefined) query.delete(name);
    else query.set(name, value);
  }
}
