import { type Context, contextOf } from "../../domain/evaluate/context";
import { penaltiesOf, runningCostOf } from "../../domain/evaluate/figures";
import type { FuelEvaluation, RouteReport } from "../../domain/evaluate/report";
import type { FuelProblem } from "../../domain/model/fuel";
import type { Shortfall } from "../../domain/model/fuel-plan";
import type { References } from "../../domain/model/saved-plan";
import type { Measure } from "../../domain/model/units";
import { nameOf } from "../../domain/model/words";
import { purchaseOf, rackPriceOf } from "../../domain/supply/purchase";
import { inRackOrder } from "../../domain/supply/rack";
import { retold } from "../../domain/travel/describe";
import { headingIn, inOwnUnits, shownCell } from "../sheets/own-units";
import type { OutputCell, OutputSheet } from "../sheets/write";

const rounded = (value: number, decimals = 0) => Number(value.toFixed(decimals));
const clockIn =
  ({ style }: Context) =>
  (minutes?: number) =>
    minutes === undefined ? undefined : style.clock(minutes);
const percent = (share?: number) => (share === undefined ? undefined : rounded(share * 100, 1));

const VOLUMES = ["Holds", "Lifted", "Allocation", "Remaining", "Ordered", "On our trucks", "By carrier", "Short"];
/** The headings whose figures change with the company's units. */
const MEASURES: Record<string, Measure> = {
  ...Object.fromEntries(VOLUMES.map((name) => [`${name} (L)`, "litres"])),
  Litres: "litres",
  "Actual litres": "litres",
  "Litres with no price": "litres",
  "Weight (kg)": "kg",
  "Distance (km)": "km",
  "Rack price": "perLitre",
};

/** The same for a line that is a name and its figure. */
function ownLine(line: OutputCell[]): OutputCell[] {
  const measure = MEASURES[String(line[0])];
  return measure ? [headingIn(String(line[0]), measure), shownCell(line[1], measure)] : line;
}

/** A last column, and only on a day with drivers, so that the others keep their places. */
const driverHeader = ({ problem }: Context) => (problem.drivers ? ["Driver"] : []);
const driverCell = ({ driver }: Pick<RouteReport, "driver">) => (driver ? [nameOf(driver)] : []);

const tripsOf = (evaluation: FuelEvaluation) =>
  evaluation.routes.flatMap(({ truck, driver, trips }) =>
    trips.map((trip, index) => ({ driver, trip, which: [nameOf(truck), index + 1] })),
  );

/** A row for each drop. Orders that the trucks do not fill follow, so that this sheet alone hides no shortfall. */
function deliveries(context: Context, evaluation: FuelEvaluation, day: string): OutputCell[][] {
  const clock = clockIn(context);
  const drops = tripsOf(evaluation).flatMap(({ trip, driver, which }) =>
    trip.stops.flatMap((stop, index) =>
      stop.drops.map((drop) => {
        const { window, lateMinutes = 0 } = stop.deliveries.find(({ order }) => order === drop.order) ?? {};
        return [
          ...[day, drop.actualLitres === undefined ? "planned" : "delivered"],
          ...[context.siteName(stop.station), context.productName(drop.product), drop.litres, drop.actualLitres],
          ...[...which, index + 1, drop.compartment + 1, clock(stop.arrival), clock(stop.start), clock(stop.end)],
          ...[
            clock(window?.earliest),
            clock(window?.latest),
            Math.ceil(lateMinutes),
            drop.order,
            ...driverCell({ driver }),
          ],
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
  return [[...header, ...driverHeader(context)], ...drops, ...others];
}

function loading(context: Context, { routes }: FuelEvaluation): OutputCell[][] {
  const loadings = inRackOrder(context.problem, routes);
  const hasBays = loadings.some(({ bay }) => bay !== undefined);
  const inOrder = hasBays
    ? loadings
    : routes.flatMap((route) => route.trips.map((trip, index) => ({ route, trip, index, bay: undefined })));
  const rows = inOrder.flatMap(({ route, trip, index: number, bay }) =>
    trip.compartments.map(({ index, capacity, product, litres, kg }) => [
      ...[nameOf(route.truck), number + 1, context.siteName(trip.terminal), context.style.clock(trip.start)],
      ...[index + 1, capacity, product && context.productName(product), litres, rounded(kg)],
      ...(hasBays ? [bay === undefined ? undefined : bay + 1] : []),
      ...driverCell(route),
    ]),
  );
  const header = ["Truck", "Trip", "Terminal", "Loads", "Compartment", "Holds (L)", "Product", "Litres", "Weight (kg)"];
  return [[...header, ...(hasBays ? ["Bay"] : []), ...driverHeader(context)], ...rows];
}

function trips(context: Context, evaluation: FuelEvaluation): OutputCell[][] {
  const rows = tripsOf(evaluation).map(({ trip, driver, which }) => [
    ...[...which, ...[trip.start, trip.departure, trip.end].map(clockIn(context))],
    ...[
      trip.stops.length,
      rounded(trip.km, 1),
      trip.litres,
      percent(trip.fill),
      rounded(trip.kg),
      ...driverCell({ driver }),
    ],
  ]);
  const header = [
    "Truck",
    "Trip",
    "Loads",
    "Departs",
    "Back",
    "Stops",
    "Distance (km)",
    "Litres",
    "Full (%)",
    "Weight (kg)",
  ];
  return [[...header, ...driverHeader(context)], ...rows];
}

function supply(context: Context, evaluation: FuelEvaluation): OutputCell[][] {
  const rows = evaluation.lifted.map(({ terminal, product, litres, allocation }) => [
    ...[context.siteName(terminal), context.productName(product), litres, allocation],
    ...[allocation === undefined ? undefined : allocation - litres, rackPriceOf(context, terminal, product)],
  ]);
  const purchase = purchaseOf(context.problem, evaluation);
  const totals = purchase
    ? [
        [],
        ["Fuel bought", rounded(purchase.cost, 2)],
        ["Litres with no price", purchase.unpricedLitres],
        ["Saved by choosing terminals", rounded(purchase.savedOnPrices - purchase.extraDriving, 2)],
      ]
    : [];
  const header = ["Terminal", "Product", "Lifted (L)", "Allocation (L)", "Remaining (L)", "Rack price"];
  return [...inOwnUnits([header, ...rows], MEASURES), ...totals.map(ownLine)];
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
    ["Distances", retold(about.distances)],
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
    ["Running cost", rounded(runningCostOf(costParts), 2)],
    ["Penalties", rounded(penaltiesOf(costParts), 2)],
    ["Cost", rounded(summary.cost, 2)],
    ...Object.entries(costParts)
      .filter(([part, cost]) => part !== "fuel" || cost > 0)
      .map(([part, cost]) => [`Cost: ${part}`, rounded(cost, 2)]),
    ...broken.map(({ message }) => ["Broken rule", message]),
  ];
}

interface About {
  day: string;
  /** Such as "Version 2" or "Draft". */
  status: string;
  distances: string;
  shortfall: Shortfall[];
  references?: References;
}

/** Adds last columns for codes and references, where the day has any, so that the others keep their places. */
function referenced({ orders }: Context, [header, ...rows]: OutputCell[][], { references }: About): OutputCell[][] {
  if (!references || Object.keys({ ...references.orders, ...references.stations }).length === 0)
    return [header, ...rows];
  const cellsFor = (order: string) => [references.stations[orders.get(order)?.station ?? ""], references.orders[order]];
  const idColumn = header.indexOf("Order id");
  return [
    [...header, "Station code", "Reference"],
    ...rows.map((row) => [...header.map((_, column) => row[column]), ...cellsFor(String(row[idColumn]))]),
  ];
}

/** A plan as a workbook's sheets. The first is the one that a CSV holds. */
export function planSheets(problem: FuelProblem, evaluation: FuelEvaluation, about: About): OutputSheet[] {
  const context = contextOf(problem);
  const sheets = [
    { name: "Deliveries", rows: referenced(context, deliveries(context, evaluation, about.day), about) },
    { name: "Loading", rows: loading(context, evaluation) },
    { name: "Trips", rows: trips(context, evaluation) },
    { name: "Orders", rows: referenced(context, orders(context, evaluation, about.shortfall), about) },
  ];
  return [
    ...sheets.map(({ name, rows }) => ({ name, rows: inOwnUnits(rows, MEASURES) })),
    { name: "Summary", rows: summary(evaluation, about).map(ownLine) },
    ...(evaluation.lifted.length > 0 ? [{ name: "Supply", rows: supply(context, evaluation) }] : []),
  ];
}
