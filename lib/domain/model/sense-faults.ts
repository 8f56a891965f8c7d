import { tankLitres } from "./capacity";
import type { FuelProblem, Order, Truck } from "./fuel";
import { type HaulageProblem, trailerTypesOf } from "./haulage";
import type { InputFault } from "./input-error";
import { LIMITS } from "./limits";
import { placeOf, shown } from "./shape-faults";
import type { Period, Site, Travel } from "./site";
import type { WeekProblem } from "./week";
import { figure, listText } from "./words";

type Path = (string | number)[];
type Report = (path: Path, cause: string) => void;

const ENOUGH_FAULTS = 100;

/** Checks a list's ids for repeats, and returns a check for references to them. */
function idsOf(list: string, items: { id: string }[], report: Report) {
  const firstAt = new Map<string, number>();
  items.forEach(({ id }, index) => {
    if (firstAt.has(id)) report([list, index, "id"], `${shown(id)} is already the id of ${list}[${firstAt.get(id)}]`);
    else firstAt.set(id, index);
  });
  return (path: Path, id: string | undefined) => {
    if (id === undefined || firstAt.has(id)) return;
    const known = items.length <= 8 && items.length > 0 ? ` (${listText([...firstAt.keys()].map(shown), 8)})` : "";
    report(path, `${shown(id)} is not the id of any of the ${list}${known}`);
  };
}

const PAST_MIDNIGHT = "For a time after midnight, add 1440";

function checkPeriod(path: Path, period: Period | undefined, report: Report) {
  if (period && period[1] < period[0])
    report(path, `ends at ${period[1]}, before it starts at ${period[0]}. ${PAST_MIDNIGHT}`);
}

function checkSites(sites: Site[], travel: Travel, report: Report) {
  const onGlobe = sites.some((site) => site.lat !== undefined);
  sites.forEach((site, index) => {
    const path = ["sites", index];
    if ((site.lat === undefined) !== (site.lon === undefined)) report(path, "needs both lat and lon, but has only one");
    else if ((site.x === undefined) !== (site.y === undefined)) report(path, "needs both x and y, but has only one");
    else if (travel.kind === "straight" && (onGlobe ? site.lat : site.x) === undefined)
      report(
        path,
        `needs ${onGlobe ? "lat and lon, as other sites have" : "lat and lon, or x and y"}, for straight distances`,
      );
    for (const [at, period] of (site.open ?? []).entries()) checkPeriod([...path, "open", at], period, report);
  });
}

/** Cells are checked by a plain loop, as a schema takes far longer over a million of them. */
function checkRow(path: Path, row: unknown, size: number, report: Report) {
  if (!Array.isArray(row)) return report(path, `must be a list, but is ${shown(row)}`);
  if (row.length !== size)
    return report(path, `has ${row.length} entries, but needs one for each of the ${size} sites`);
  for (let to = 0; to < size; to++) {
    const cell: unknown = row[to];
    if (cell === null || (typeof cell === "number" && cell >= 0 && cell <= LIMITS.number)) continue;
    const rule = typeof cell === "number" && cell > 0 ? `at most ${figure(LIMITS.number)}` : "0 or more";
    return report([...path, to], `must be ${rule}, or null for no road, but is ${shown(cell)}`);
  }
}

function checkTable(name: string, table: unknown[], size: number, report: Report) {
  if (table.length !== size)
    return report(["travel", name], `has ${table.length} rows, but needs one for each of the ${size} sites`);
  for (const [from, row] of table.entries()) checkRow(["travel", name, from], row, size, report);
}

function checkTravel(travel: Travel, size: number, report: Report) {
  if (travel.kind !== "matrix") return;
  checkTable("km", travel.km, size, report);
  if (travel.minutes) checkTable("minutes", travel.minutes, size, report);
  else if (travel.speedKmh === undefined)
    report(["travel"], "needs minutes or speedKmh, to tell how long a drive takes");
}

function checkOrder({ litres, minLitres = 0, window = {} }: Order, path: Path, report: Report) {
  if (minLitres > litres) report([...path, "minLitres"], `is ${minLitres}, more than the order's ${litres} litres`);
  const { earliest, due, latest } = window;
  if (earliest !== undefined && latest !== undefined && latest < earliest)
    return report([...path, "window", "latest"], `is ${latest}, before earliest, ${earliest}. ${PAST_MIDNIGHT}`);
  if (due === undefined) return;
  if (earliest === undefined || latest === undefined)
    report([...path, "window", "due"], "needs both earliest and latest");
  else if (due < earliest || due > latest)
    report([...path, "window", "due"], `is ${due}, but must lie between earliest, ${earliest}, and latest, ${latest}`);
}

function checkSafeLoads({ compartments, axles = [] }: Truck, path: Path, report: Report) {
  compartments.forEach(({ litres, minLitres = 0, avoid }, at) => {
    const here = [...path, "compartments", at];
    if (minLitres > litres)
      report([...here, "minLitres"], `is ${minLitres}, more than the ${litres} litres that it holds`);
    if (avoid && avoid[1] < avoid[0]) report([...here, "avoid"], `ends at ${avoid[1]}, below its start at ${avoid[0]}`);
  });
  axles.forEach(({ shares, minKg = 0, maxKg }, at) => {
    const here = [...path, "axles", at];
    if (shares.length !== compartments.length)
      report(
        [...here, "shares"],
        `has ${shares.length} entries, but needs one for each of the ${compartments.length} compartments`,
      );
    if (minKg > maxKg) report([...here, "minKg"], `is ${minKg}, more than maxKg, ${maxKg}`);
  });
}

/** A high `maxTrips` is often meant as no limit, so it is a fault only where the orders would use it. */
function checkLoads({ trucks, orders }: FuelProblem, report: Report) {
  let [largest, capacity, trips, ordered] = [0, 0, 0, 0];
  for (const truck of trucks.filter(({ maxTrips }) => maxTrips !== 0)) {
    largest = Math.max(largest, tankLitres(truck));
    capacity += tankLitres(truck);
    trips += truck.maxTrips ?? 1;
  }
  if (trips <= LIMITS.loads) return;
  const beyond = (loads: number) => `${figure(Math.ceil(loads))} full loads, but the limit is ${figure(LIMITS.loads)}`;
  for (const [index, { litres }] of orders.entries()) {
    ordered += litres;
    if (litres / largest > LIMITS.loads) report(["orders", index, "litres"], `would take ${beyond(litres / largest)}`);
  }
  for (const [index, { maxTrips = 1 }] of trucks.entries()) {
    const loads = Math.min(maxTrips, ordered / capacity);
    if (loads > LIMITS.loads) report(["trucks", index, "maxTrips"], `would have it carry ${beyond(loads)}`);
  }
}

/** A saved plan's hires join its day's problem from here. */
function checkHires({ extras = [] }: FuelProblem, report: Report) {
  extras.forEach((extra, index) => {
    if (extra.kind === "driver") checkPeriod(["extras", index, "driver", "shift"], extra.driver.shift, report);
    if (extra.kind !== "truck") return;
    checkPeriod(["extras", index, "truck", "shift"], extra.truck.shift, report);
    checkSafeLoads(extra.truck, ["extras", index, "truck"], report);
  });
}

/** What is wrong with a problem that has the right shape: repeated or dangling ids, backwards times, bad tables. */
export function senseFaults(problem: FuelProblem | HaulageProblem | WeekProblem): InputFault[] {
  const faults: InputFault[] = [];
  const report: Report = (path, cause) => {
    if (faults.length < ENOUGH_FAULTS) faults.push({ place: placeOf(problem, path), cause });
  };
  const checkSite = idsOf("sites", problem.sites, report);
  checkSites(problem.sites, problem.travel, report);
  checkTravel(problem.travel, problem.sites.length, report);
  const checkTruck = idsOf("trucks", problem.trucks, report);
  problem.trucks.forEach((truck, index) => {
    checkSite(["trucks", index, "terminal"], truck.terminal);
    checkPeriod(["trucks", index, "shift"], truck.shift, report);
  });

  if (problem.kind === "haulage") {
    const [points, types] = [problem.sites.filter((site) => site.trailers).length, trailerTypesOf(problem).length];
    if (points > LIMITS.exchangePoints)
      report(["sites"], `has ${points} exchange points, but the limit is ${LIMITS.exchangePoints}`);
    if (types > LIMITS.trailerTypes)
      report(["tasks"], `there are ${types} types of trailer, but the limit is ${LIMITS.trailerTypes}`);
    idsOf("tasks", problem.tasks, report);
    problem.tasks.forEach((task, index) => {
      for (const end of ["from", "to"] as const) checkSite(["tasks", index, end], task[end]);
      for (const time of ["pickup", "delivery"] as const) checkPeriod(["tasks", index, time], task[time], report);
    });
    return faults;
  }

  const checkProduct = idsOf("products", problem.products, report);
  problem.sites.forEach(({ supply = [] }, index) => {
    supply.forEach(({ product }, at) => {
      const path = ["sites", index, "supply", at, "product"];
      checkProduct(path, product);
      if (supply.findIndex((other) => other.product === product) < at)
        report(path, `${shown(product)} is listed twice`);
    });
  });
  problem.trucks.forEach((truck, index) => {
    for (const [at, site] of (truck.loadsAt ?? []).entries()) checkSite(["trucks", index, "loadsAt", at], site);
    for (const [at, { product, products = [] }] of truck.compartments.entries()) {
      const path = ["trucks", index, "compartments", at];
      checkProduct([...path, "product"], product);
      for (const [each, id] of products.entries()) checkProduct([...path, "products", each], id);
    }
    checkSafeLoads(truck, ["trucks", index], report);
  });
  const checkDriver = idsOf("drivers", problem.drivers ?? [], report);
  problem.drivers?.forEach((driver, index) => {
    checkSite(["drivers", index, "terminal"], driver.terminal);
    checkPeriod(["drivers", index, "shift"], driver.shift, report);
    for (const [at, truck] of (driver.trucks ?? []).entries()) checkTruck(["drivers", index, "trucks", at], truck);
  });
  idsOf("orders", problem.orders ?? [], report);
  problem.orders?.forEach((order, index) => {
    checkSite(["orders", index, "station"], order.station);
    checkProduct(["orders", index, "product"], order.product);
    checkOrder(order, ["orders", index], report);
  });
  if (problem.kind === "fuel") {
    checkLoads(problem, report);
    checkHires(problem, report);
  }
  if (problem.kind === "week")
    checkWeek(problem, { site: checkSite, truck: checkTruck, driver: checkDriver, product: checkProduct }, report);
  return faults;
}

function checkWeek(
  week: WeekProblem,
  check: Record<"site" | "truck" | "driver" | "product", ReturnType<typeof idsOf>>,
  report: Report,
) {
  const checkDay = (path: Path, day = 0) => {
    if (day >= week.days) report(path, `is ${day}, but the days are 0 to ${week.days - 1}`);
  };
  const orders = new Set(week.orders?.map(({ id }) => id));
  for (const [index, { day }] of (week.orders ?? []).entries()) checkDay(["orders", index, "day"], day);
  idsOf("tanks", week.tanks, report);
  week.tanks.forEach(({ id, station, product, sales, hours, pinned = [] }, index) => {
    const at = (field: string) => ["tanks", index, field];
    if (orders.has(id)) report(at("id"), `${shown(id)} is also the id of an order`);
    check.site(at("station"), station);
    check.product(at("product"), product);
    if (sales.length < week.days)
      report(at("sales"), `has ${sales.length} entries, but needs one for each of the ${week.days} days`);
    if (hours?.every((weight) => weight === 0)) report(at("hours"), "are all 0, so the day's sales fall nowhere");
    for (const [each, { day }] of pinned.entries()) checkDay([...at("pinned"), each, "day"], day);
  });
  week.off?.forEach((entry, index) => {
    for (const kind of ["site", "truck", "driver"] as const) check[kind](["off", index, kind], entry[kind]);
  });
  week.exceptions?.forEach((entry, index) => {
    for (const kind of ["site", "truck", "driver"] as const)
      entry[`${kind}s`]?.forEach((change, each) => {
        const path = ["exceptions", index, `${kind}s`, each];
        check[kind]([...path, "id"], change.id);
        if ("shift" in change) checkPeriod([...path, "shift"], change.shift, report);
        if ("open" in change) for (const period of change.open ?? []) checkPeriod([...path, "open"], period, report);
        if ("supply" in change)
          for (const { product } of change.supply ?? []) check.product([...path, "supply"], product);
      });
  });
  week.allocations?.forEach(({ terminal, product }, index) => {
    check.site(["allocations", index, "terminal"], terminal);
    check.product(["allocations", index, "product"], product);
  });
}
