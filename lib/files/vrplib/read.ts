import type { FuelProblem, Order, Truck } from "../../domain/model/fuel";
import { InputError } from "../../domain/model/input-error";
import { LIMITS } from "../../domain/model/limits";
import type { Period, Site } from "../../domain/model/site";
import { faultAt, VrplibFile } from "./file";
import { type Rounding, travelOf } from "./travel";

/** VRPLIB has no shortfall: every customer must be served, so one unit short must cost more than any detour. */
const SHORT_UNIT_PRICE = 1e6;
const PRODUCT = "fuel";

/** Whether a text starts as a VRPLIB file does, and so is not JSON. */
export function isVrplib(text: string): boolean {
  return /^\s*(#|[A-Za-z_]+[ \t]*:|(NAME|COMMENT|TYPE|DIMENSION)\s)/.test(text);
}

/** Reads a VRPLIB instance as a fuel problem of one product. Node 1 becomes site "0", as in solution files. */
export function readVrplib(text: string, round?: Rounding): FuelProblem {
  const file = new VrplibFile(text);
  const size = countOf(file, "DIMENSION", LIMITS.orders + 1);
  const depots = depotsOf(file, size);
  const windows = windowsOf(file, size);
  const travel = travelOf(file, size, round);
  const orders = ordersOf(file, size, depots, windows);
  return {
    version: 1,
    kind: "fuel",
    name: file.text("NAME"),
    products: [{ id: PRODUCT }],
    sites: sitesOf(file, size, depots),
    travel,
    trucks: trucksOf(file, size, orders, depots, windows),
    orders,
    prices: { shortLitre: SHORT_UNIT_PRICE },
  };
}

function countOf(file: VrplibFile, name: "DIMENSION" | "VEHICLES", most: number): number {
  const count = file.number(name);
  if (count && Number.isInteger(count) && count <= most) return count;
  throw file.fault(name, `must be a whole number from 1 to ${most}, found ${count}`);
}

function nodeAt(line: number, node: number, size: number): number {
  if (Number.isInteger(node) && node >= 1 && node <= size) return node - 1;
  throw faultAt(line, `expected a node from 1 to ${size}, found ${node}`);
}

function depotsOf(file: VrplibFile, size: number): number[] {
  const listed = (file.rows("DEPOT") ?? []).flatMap(({ line, values }) =>
    values.filter((node) => node !== -1).map((node) => nodeAt(line, node, size)),
  );
  return listed.length > 0 ? listed : [0];
}

function windowsOf(file: VrplibFile, size: number): Period[] | undefined {
  return file.table("TIME_WINDOW", size, 2)?.map(({ line, values: [earliest, latest] }) => {
    if (latest < earliest) throw faultAt(line, `the time window closes at ${latest}, before it opens at ${earliest}`);
    return [earliest, latest];
  });
}

function sitesOf(file: VrplibFile, size: number, depots: number[]): Site[] {
  const positions = file.table("NODE_COORD", size, 2) ?? file.table("DISPLAY_DATA", size, 2);
  const serviceTimes = file.each("SERVICE_TIME", size);
  const restricted = file.rows("VEHICLES_ALLOWED_CLIENTS") !== undefined;
  return Array.from({ length: size }, (_, node) => {
    const [x, y] = positions?.[node].values ?? [];
    const site = { id: `${node}`, x, y };
    if (depots.includes(node)) return site;
    return { ...site, stopMinutes: serviceTimes[node], requires: restricted ? [site.id] : undefined };
  });
}

function ordersOf(file: VrplibFile, size: number, depots: number[], windows?: Period[]): Order[] {
  const demands = file.table("DEMAND", size, 1);
  if (!demands) throw new InputError("DEMAND_SECTION is missing. Is the file cut off?");
  const releases = file.table("RELEASE_TIME", size, 1);
  return demands.flatMap(({ values: [litres] }, node) => {
    if (depots.includes(node)) return [];
    const window = windows && { earliest: windows[node][0], latest: windows[node][1] };
    const readyAt = releases?.[node].values[0];
    return { id: `${node}`, station: `${node}`, product: PRODUCT, litres, minLitres: litres, window, readyAt };
  });
}

function trucksOf(file: VrplibFile, size: number, orders: Order[], depots: number[], windows?: Period[]): Truck[] {
  const unlimited = Math.max(1, Math.min(orders.length, LIMITS.trucks));
  const count =
    file.text("VEHICLES") === undefined
      ? (file.rows("CAPACITY")?.length ?? unlimited)
      : countOf(file, "VEHICLES", LIMITS.trucks);
  const homes = file.table("VEHICLES_DEPOT", count, 1);
  const reloads = file.table("VEHICLES_RELOAD_DEPOT", count);
  const clients = file.table("VEHICLES_ALLOWED_CLIENTS", count);
  const mostReloads = file.each("VEHICLES_MAX_RELOADS", count);
  const durations = file.each("VEHICLES_MAX_DURATION", count);
  const distances = file.each("VEHICLES_MAX_DISTANCE", count);
  const fixedCosts = file.each("VEHICLES_FIXED_COST", count);
  const unitCosts = file.each("VEHICLES_UNIT_DISTANCE_COST", count);

  return file.each("CAPACITY", count).map((litres, vehicle) => {
    if (!litres) throw file.fault("CAPACITY", "must be more than 0");
    const home = homes?.[vehicle];
    const depot = home ? home.values[0] - 1 : depots[0];
    if (home && !depots.includes(depot)) throw faultAt(home.line, `node ${depot + 1} is not in DEPOT_SECTION`);
    const reload = reloads?.[vehicle];
    if (reload?.values.some((node) => node !== depot + 1)) {
      throw faultAt(reload.line, `a vehicle can only reload at its own depot, node ${depot + 1}`);
    }
    const allowed = clients?.[vehicle];
    return {
      id: `v${vehicle + 1}`,
      terminal: `${depot}`,
      compartments: [{ litres }],
      shift: windows?.[depot],
      // DISTANCE limits travel and service time together, and 0 stands for no limit.
      maxMinutes: (durations[vehicle] ?? file.number("DISTANCE")) || undefined,
      maxKm: distances[vehicle],
      maxTrips: reload?.values.length ? Math.min(orders.length, (mostReloads[vehicle] ?? Infinity) + 1) : 1,
      tags: allowed?.values.map((node) => `${nodeAt(allowed.line, node, size)}`),
      cost: { fixed: fixedCosts[vehicle], perKm: unitCosts[vehicle] },
    };
  });
}
