import { type Context, contextOf } from "../../domain/evaluate/context";
import type { FuelEvaluation } from "../../domain/evaluate/report";
import { formatClock } from "../../domain/model/clock";
import type { FuelProblem } from "../../domain/model/fuel";
import type { Shortfall } from "../../domain/model/fuel-plan";
import { nameOf } from "../../domain/model/words";
import type { OutputCell, OutputSheet } from "../sheets/write";

const rounded = (value: number, decimals = 0) => Number(value.toFixed(decimals));
const clock = (minutes?: number) => (minutes === undefined ? undefined : formatClock(minutes));
const percent = (share?: number) => (share === undefined ? undefined : rounded(share * 100, 1));

const tripsOf = (evaluation: FuelEvaluation) =>
  evaluation.routes.flatMap(({ truck, trips }) =>
    trips.map((trip, index) => ({ truck, trip, which: [nameOf(truck), index + 1] })),
  );

/** A row for each drop. Orders that the trucks do not fill follow, so that this sheet alone hides no shortfall. */
function deliveries(context: Context, evaluation: FuelEvaluation, day: string): OutputCell[][] {
  const drops = tripsOf(evaluation).flatMap(({ trip, which }) =>
    trip.stops.flatMap((stop, index) =>
      stop.drops.map((drop) => {
        const { window, lateMinutes = 0 } = stop.deliveries.find(({ order }) => order === drop.order) ?? {};
        return [
          ...[day, drop.actualLitres === undefined ? "planned" : "delivered"],
          ...[context.siteName(stop.station), context.productName(drop.product), drop.litres, drop.actualLitres],
          ...[...which, index + 1, drop.compartment + 1, clock(stop.arrival), clock(stop.start), clock(stop.end)],
          ...[clock(window?.earliest), clock(window?.latest), Math.ceil(lateMinutes), drop.order],
        ];
      }),
    ),
  );
  const header = [
    ...["Day", "Status", "Station", "Product", "Litres", "Actual litres", "Truck", "Trip", "Stop", "Compartment"],
    ...["Arrives", "Unloads", "Leaves", "Window opens", "Window closes", "Minutes late", "Order id"],
  ];
  const others = evaluation.orders
    .filter(({ short, outsourced }) => short + outsourced > 0)
    .map(({ order, short, outsourced }) => {
      const start = [
        day,
        short > 0 ? "short" : "carrier",
        context.siteName(order.station),
        context.productName(order.product),
        short + outsourced,
      ];
      return [...start, ...Array(header.length - start.length - 1).fill(undefined), order.id];
    });
  return [header, ...drops, ...others];
}

function loading(context: Context, evaluation: FuelEvaluation): OutputCell[][] {
  const rows = tripsOf(evaluation).flatMap(({ truck, trip, which }) =>
    trip.compartments.map(({ index, capacity, product, litres, kg }) => [
      ...[...which, context.siteName(truck.terminal), clock(trip.start)],
      ...[index + 1, capacity, product && context.productName(product), litres, rounded(kg)],
    ]),
  );
  return [
    ["Truck", "Trip", "Terminal", "Loads", "Compartment", "Holds (L)", "Product", "Litres", "Weight (kg)"],
    ...rows,
  ];
}

function trips(evaluation: FuelEvaluation): OutputCell[][] {
  const rows = tripsOf(evaluation).map(({ trip, which }) => [
    ...[...which, clock(trip.start), clock(trip.departure), clock(trip.end)],
    ...[trip.stops.length, rounded(trip.km, 1), trip.litres, percent(trip.fill), rounded(trip.kg)],
  ]);
  return [
    ["Truck", "Trip", "Loads", "Departs", "Back", "Stops", "Distance (km)", "Litres", "Full (%)", "Weight (kg)"],
    ...rows,
  ];
}

function orders(context: Context, evaluation: FuelEvaluation, shortfall: Shortfall[]): OutputCell[][] {
  const reasons = new Map(shortfall.map((entry) => [entry.order, entry]));
  const rows = evaluation.orders.map(({ order, priority, ordered, delivered, outsourced, short }) => [
    ...[
      context.siteName(order.station),
      context.productName(order.product),
      priority,
      ordered,
      delivered,
      outsourced,
      short,
    ],
    ...[reasons.get(order.id)?.reason, reasons.get(order.id)?.remedy, order.id],
  ]);
  const litres = ["Ordered (L)", "On our trucks (L)", "By carrier (L)", "Short (L)"];
  return [["Station", "Product", "Priority", ...litres, "Reason", "Remedy", "Order id"], ...rows];
}

function summary({ summary, totals, costParts, broken }: FuelEvaluation, about: About): OutputCell[][] {
  return [
    ["Day", about.day],
    ["Plan", about.status],
    ["Distances", about.distances],
    ["Ordered (L)", totals.ordered],
    ["On our trucks (L)", totals.delivered],
    ["By carrier (L)", totals.outsourced],
    ["Short (L)", totals.short],
    ["Trucks", summary.trucks],
    ["Trips", summary.trips],
    ["Stops", totals.stops],
    ["Late stops", totals.lateStops],
    ["Satisfaction (%)", percent(totals.satisfaction)],
    ["Distance (km)", rounded(summary.km, 1)],
    ["Cost", rounded(summary.cost, 2)],
    ...Object.entries(costParts).map(([part, cost]) => [`Cost: ${part}`, rounded(cost, 2)]),
    ...broken.map(({ message }) => ["Broken rule", message]),
  ];
}

interface About {
  day: string;
  /** Such as "Version 2" or "Draft". */
  status: string;
  distances: string;
  shortfall: Shortfall[];
}

/** A plan as a workbook's sheets. The first is the one that a CSV holds. */
export function planSheets(problem: FuelProblem, evaluation: FuelEvaluation, about: About): OutputSheet[] {
  const context = contextOf(problem);
  return [
    { name: "Deliveries", rows: deliveries(context, evaluation, about.day) },
    { name: "Loading", rows: loading(context, evaluation) },
    { name: "Trips", rows: trips(evaluation) },
    { name: "Orders", rows: orders(context, evaluation, about.shortfall) },
    { name: "Summary", rows: summary(evaluation, about) },
  ];
}
