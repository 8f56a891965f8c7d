import { contextOf, handlingMinutes, sum } from "../evaluate/context";
import { formatPeriod } from "../model/clock";
import type { FuelProblem, Order } from "../model/fuel";
import type { FuelPlan } from "../model/fuel-plan";
import { straightKm } from "../model/roads";
import type { Site } from "../model/site";
import { capitalised, countText, figure, kgText, kmText, litresText, nameOf, truckText } from "../model/words";
import { impossibility } from "./cause";
import { Situation } from "./situation";

export interface Warning {
  kind:
    | "far-station"
    | "impossible"
    | "order-size"
    | "duplicate"
    | "density"
    | "truck"
    | "fleet-size"
    | "prices"
    | "stop-times";
  message: string;
  station?: string;
  order?: string;
  truck?: string;
}

/** A site is far out when it is this many times as far from the middle as three in four are, and at least this far. */
const FAR = { times: 6, km: 50 };
/** From liquefied gas to heavy fuel oil. */
const LIKELY_KG_PER_LITRE = [0.45, 1.1];
/** An order this many times the usual size, or as many times smaller, may have lost or gained zeros. */
const ODD_SIZE = 100;
const MOST_OF_A_KIND = 20;

const quantile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)];

function farSites({ sites, orders, trucks }: FuelProblem): Warning[] {
  const used = new Set([...orders.map((order) => order.station), ...trucks.map((truck) => truck.terminal)]);
  const onGlobe = sites.some((site) => site.lat !== undefined);
  const placed = sites.filter((site) => used.has(site.id) && (onGlobe ? site.lat : site.x) !== undefined);
  if (placed.length < 4) return [];
  const median = (axis: "lat" | "lon" | "x" | "y") =>
    quantile(
      placed.map((site) => site[axis] ?? 0),
      0.5,
    );
  const middle = onGlobe ? { lat: median("lat"), lon: median("lon") } : { x: median("x"), y: median("y") };
  const limit = Math.max(
    FAR.km,
    FAR.times *
      quantile(
        placed.map((site) => straightKm(site, middle)),
        0.75,
      ),
  );
  const isFar = (site: Pick<Site, "lat" | "lon" | "x" | "y">) => straightKm(site, middle) > limit;
  return placed.filter(isFar).map((site) => {
    const swapped = onGlobe && !isFar({ lat: site.lon, lon: site.lat });
    const advice = swapped ? "Its latitude and longitude look swapped." : "Check its position.";
    const message = `${nameOf(site)} is ${kmText(Math.round(straightKm(site, middle)))} from the middle of the others. ${advice}`;
    return { kind: "far-station", message, station: site.id };
  });
}

const NO_PLAN: FuelPlan = {
  version: 1,
  kind: "fuel",
  routes: [],
  outsourced: [],
  summary: { cost: 0, km: 0, trucks: 0, trips: 0, shortLitres: 0 },
};

function orderWarnings(problem: FuelProblem): Warning[] {
  const situation = new Situation(problem, NO_PLAN);
  const orders = problem.orders.filter((order) => order.litres > 0);
  const usual = quantile(
    orders.map((order) => order.litres),
    0.5,
  );
  const seen = new Set<string>();
  const warnings: Warning[] = [];
  const warn = (kind: Warning["kind"], order: Order, what: string) => {
    const message = capitalised(`${situation.context.orderName(order)} ${what}`);
    warnings.push({ kind, message, order: order.id, station: order.station });
  };
  for (const order of orders) {
    const isOurs = situation.working.length > 0 && order.outsourcePrice === undefined;
    const impossible = isOurs && impossibility(situation, order, situation.fleetFor(order));
    if (impossible) warn("impossible", order, `cannot be served by a trip of its own. ${impossible.reason}`);
    if (order.litres >= usual * ODD_SIZE || order.litres <= usual / ODD_SIZE)
      warn("order-size", order, `is for ${litresText(order.litres)}, where ${litresText(usual)} is usual.`);
    const terms = JSON.stringify([order.station, order.product, order.litres, order.window]);
    if (seen.has(terms)) warn("duplicate", order, `for ${litresText(order.litres)} is there twice.`);
    seen.add(terms);
  }
  return warnings;
}

function fleetWarnings(problem: FuelProblem): Warning[] {
  const context = contextOf(problem);
  const warnings: Warning[] = [];
  for (const product of problem.products) {
    const density = context.kgPerLitre(product.id);
    if (density < LIKELY_KG_PER_LITRE[0] || density > LIKELY_KG_PER_LITRE[1])
      warnings.push({
        kind: "density",
        message: `${nameOf(product)} weighs ${figure(density)} kg a litre, where fuels weigh about 0.8.`,
      });
  }

  const volumeOf = (truck: FuelProblem["trucks"][number]) => sum(truck.compartments, ({ litres }) => litres);
  for (const truck of problem.trucks) {
    const warn = (what: string) =>
      warnings.push({ kind: "truck", message: capitalised(`${truckText(truck)} ${what}`), truck: truck.id });
    const { payloadKg = Infinity, shift = [0, Infinity] } = truck;
    if (payloadKg < volumeOf(truck) / 10)
      warn(`holds ${litresText(volumeOf(truck))}, but its payload is only ${kgText(payloadKg)}. Is that in tonnes?`);
    const terminal = context.site(truck.terminal);
    if (terminal.open?.every(([opens, closes]) => closes < shift[0] || opens > shift[1]))
      warn(
        `can never load: ${nameOf(terminal)} is closed ${truck.shift ? `for all of its shift, ${formatPeriod(shift)}` : "all day"}.`,
      );
  }

  const trips = sum(problem.trucks, (truck) => truck.maxTrips ?? 1);
  const capacity = sum(problem.trucks, (truck) => volumeOf(truck) * (truck.maxTrips ?? 1));
  const ours = sum(problem.orders, (order) => (order.outsourcePrice === undefined ? order.litres : 0));
  if (ours > capacity) {
    const fleet =
      trips === 0
        ? "No truck is in service"
        : `The fleet holds ${litresText(Math.round(capacity))} on all ${countText(trips, "trip")} it may make`;
    warnings.push({
      kind: "fleet-size",
      message: `${fleet}, so at least ${litresText(Math.round(ours - capacity))} will be short.`,
    });
  }
  if (context.prices.shortLitre === 0 && context.prices.unevenLitre === 0 && ours > 0)
    warnings.push({
      kind: "prices",
      message: "A missing litre is priced at nothing, so the cheapest plan delivers nothing.",
    });
  return warnings;
}

/** Only where the clock matters: a day with no windows, hours or shifts may well leave stop times out. */
function instantStops(problem: FuelProblem): Warning[] {
  const { orders, trucks } = problem;
  const stations = orders.map((order) => contextOf(problem).site(order.station));
  const isTimed =
    orders.some((order) => order.window) ||
    stations.some((site) => site.open) ||
    trucks.some((truck) => truck.shift ?? truck.maxMinutes);
  if (!isTimed || orders.length === 0 || stations.some((site) => handlingMinutes(site, 1) > 0)) return [];
  const message =
    "No station has a stop time or a pump rate, so unloading takes no time and the plan's times will be too early.";
  return [{ kind: "stop-times", message }];
}

/** What is allowed, but probably a mistake. To be shown before solving. */
export function warningsOf(problem: FuelProblem): Warning[] {
  const counts = new Map<Warning["kind"], number>();
  const listed = [
    ...farSites(problem),
    ...fleetWarnings(problem),
    ...instantStops(problem),
    ...orderWarnings(problem),
  ].filter(({ kind }) => {
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    return (counts.get(kind) ?? 0) <= MOST_OF_A_KIND;
  });
  for (const [kind, count] of counts) {
    const after = listed.findLastIndex((warning) => warning.kind === kind) + 1;
    if (count > MOST_OF_A_KIND)
      listed.splice(after, 0, { kind, message: `And ${figure(count - MOST_OF_A_KIND)} more like these.` });
  }
  return listed;
}
