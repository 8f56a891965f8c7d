import { contextOf, handlingMinutes, sum } from "../evaluate/context";
import { type Doubt, sayDoubt } from "../findings/warnings";
import type { FuelProblem } from "../model/fuel";
import type { FuelPlan } from "../model/fuel-plan";
import { straightKm } from "../model/roads";
import type { Site } from "../model/site";
import { nameOf } from "../model/words";
import { impossibility } from "./cause";
import { PlanFacts } from "./plan-facts";

type About = { station?: string; order?: string; truck?: string };

export interface Warning extends About {
  /** The code of its finding, up to the slash. */
  kind: string;
  finding: Doubt;
  message: string;
}

const warning = (finding: Doubt, about?: About): Warning => ({
  kind: finding.code.split("/")[0],
  message: sayDoubt(finding),
  ...about,
  finding,
});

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
    const km = Math.round(straightKm(site, middle));
    return warning({ code: "far-station", site: nameOf(site), km, swapped }, { station: site.id });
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
  const facts = new PlanFacts(problem, NO_PLAN);
  const orders = problem.orders.filter((order) => order.litres > 0);
  const usual = quantile(
    orders.map((order) => order.litres),
    0.5,
  );
  const seen = new Set<string>();
  const warnings: Warning[] = [];
  for (const order of orders) {
    const warn = (doubt: Doubt) => warnings.push(warning(doubt, { order: order.id, station: order.station }));
    const named = { order: facts.context.orderName(order), litres: order.litres };
    const isOurs = facts.working.length > 0 && order.outsourcePrice === undefined;
    const impossible = isOurs && impossibility(facts, order, facts.fleetFor(order));
    if (impossible) warn({ code: "impossible", ...named, cause: impossible });
    if (order.litres >= usual * ODD_SIZE || order.litres <= usual / ODD_SIZE)
      warn({ code: "order-size", ...named, limit: usual });
    const terms = JSON.stringify([order.station, order.product, order.litres, order.window]);
    if (seen.has(terms)) warn({ code: "duplicate", ...named });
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
      warnings.push(warning({ code: "density", product: nameOf(product), kg: density }));
  }

  const volumeOf = (truck: FuelProblem["trucks"][number]) => sum(truck.compartments, ({ litres }) => litres);
  for (const truck of problem.trucks) {
    const warn = (doubt: Doubt) => warnings.push(warning(doubt, { truck: truck.id }));
    const { payloadKg = Infinity, shift = [0, Infinity] } = truck;
    if (payloadKg < volumeOf(truck) / 10)
      warn({ code: "truck/payload", truck: nameOf(truck), litres: volumeOf(truck), kg: payloadKg });
    const terminal = context.site(truck.terminal);
    if (terminal.open?.every(([opens, closes]) => closes < shift[0] || opens > shift[1]))
      warn({ code: "truck/closed", truck: nameOf(truck), site: nameOf(terminal), shift: truck.shift });
  }

  const trips = sum(problem.trucks, (truck) => truck.maxTrips ?? 1);
  const capacity = sum(problem.trucks, (truck) => volumeOf(truck) * (truck.maxTrips ?? 1));
  const ours = sum(problem.orders, (order) => (order.outsourcePrice === undefined ? order.litres : 0));
  if (ours > capacity)
    warnings.push(
      warning({ code: "fleet-size", litres: Math.round(ours - capacity), limit: Math.round(capacity), count: trips }),
    );
  if (context.prices.shortLitre === 0 && context.prices.unevenLitre === 0 && ours > 0)
    warnings.push(warning({ code: "prices" }));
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
  return [warning({ code: "stop-times" })];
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
      listed.splice(after, 0, { ...warning({ code: "more", count: count - MOST_OF_A_KIND }), kind });
  }
  return listed;
}
