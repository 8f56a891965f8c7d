import { sayWeekBreach, type WeekBreach } from "../../findings/week";
import { MINUTES_IN_DAY } from "../../model/clock";
import { groupBy } from "../../model/collections";
import { resolveDriver, resolveSite } from "../../model/defaults";
import type { FuelProblem } from "../../model/fuel";
import type { FuelPlan } from "../../model/fuel-plan";
import {
  dayOfWeek,
  endOfWeek,
  resolveTank,
  tankPricesOf,
  type WeekPlan,
  type WeekProblem,
  type WeekTank,
} from "../../model/week";
import { nameOf } from "../../model/words";
import { type Context, contextOf, sum, TOLERANCE } from "../context";
import { evaluateFuel } from "../fuel";
import { litresOf } from "../load";
import type { BrokenRule, CostParts, FuelEvaluation, PlanPosition, RouteReport } from "../report";
import { noCosts } from "../route";
import { overlaps } from "../sharing";
import { followTank, type TankDelivery, type TankReport } from "./tank";

export interface WeekViolation extends PlanPosition {
  rule: string;
  message: string;
  finding: BrokenRule["finding"] | WeekBreach;
  day?: number;
}

/** One day by itself. In its problem, each tank that is filled stands as an order for just what it gets. */
export interface DayReport {
  problem: FuelProblem;
  plan: FuelPlan;
  evaluation: FuelEvaluation;
}

export interface WeekEvaluation {
  kind: "week";
  broken: WeekViolation[];
  summary: WeekPlan["summary"];
  /** `stock` is what the tanks gain or lose by their `endLitre`, and like `holding` may be negative. */
  costParts: CostParts & { dry: number; low: number; holding: number; stock: number };
  days: DayReport[];
  /** In the problem's order. */
  tanks: TankReport[];
}

type Fault = (finding: WeekBreach, place?: PlanPosition & { day?: number }) => void;

/** Litres that a sum of sales may be out by, and that are forgiven in a tank. */
const FILL_TOLERANCE = 1e-3;

const dayReports = new WeakMap<WeekPlan["days"][number], { week: WeekProblem; day: number; report: DayReport }>();

/** Remembered, so that after an edit only the days that changed are judged again. */
function judgeDay(
  week: WeekProblem,
  given: WeekPlan["days"][number],
  day: number,
  tanks: Map<string, WeekTank>,
): DayReport {
  const known = dayReports.get(given);
  if (known?.week === week && known.day === day) return known.report;
  const drops = given.routes
    .flatMap(({ trips }) => trips)
    .flatMap(({ stops }) => stops)
    .flatMap((stop) => stop.drops);
  const forTanks = [...groupBy(drops, ({ order }) => tanks.get(order))].flatMap(([tank, its]) =>
    tank ? { id: tank.id, station: tank.station, product: tank.product, litres: sum(its, litresOf) } : [],
  );
  const problem = dayOfWeek(week, day, forTanks);
  const plan: FuelPlan = {
    version: 1,
    kind: "fuel",
    ...given,
    summary: { cost: 0, km: 0, trucks: 0, trips: 0, shortLitres: 0 },
  };
  const evaluation = evaluateFuel(problem, plan);
  const broken = evaluation.broken.filter(
    ({ finding, order = "" }) => !(finding.code === "keep-together/order" && tanks.has(order)),
  );
  const report = { problem, plan: { ...plan, summary: evaluation.summary }, evaluation: { ...evaluation, broken } };
  dayReports.set(given, { week, day, report });
  return report;
}

function deliveriesOf(plan: WeekPlan): (TankDelivery & { id: string })[] {
  return plan.days.flatMap(({ routes }, day) =>
    routes.flatMap(({ truck, driver, trips }) =>
      trips.flatMap(({ stops }, trip) =>
        stops.flatMap(({ start, drops }, stop) =>
          [...groupBy(drops, ({ order }) => order)].map(([id, its]) => {
            const at = day * MINUTES_IN_DAY + start;
            return { id, day, truck, driver, trip, stop, at, litres: sum(its, litresOf), before: 0 };
          }),
        ),
      ),
    ),
  );
}

function judgeTank(
  week: WeekProblem,
  context: Context,
  given: WeekTank,
  deliveries: TankDelivery[],
  fault: Fault,
): TankReport {
  const tank = resolveTank(given);
  const report = followTank(
    tank,
    deliveries.sort((a, b) => a.at - b.at),
    week.days,
  );
  const name = () =>
    `The ${tank.name ?? `${context.productName(tank.product)} tank`} of ${context.siteName(tank.station)}`;
  for (const { at, litres, before, day, truck, driver, trip, stop } of deliveries) {
    const place = { day, truck, driver, trip, stop, order: tank.id, station: tank.station };
    const room = Math.max(0, tank.safeFill - before);
    if (at >= endOfWeek(week)) fault({ code: "too-late", tank: name() }, place);
    else if (litres > room + FILL_TOLERANCE) fault({ code: "safe-fill", tank: name(), litres, at, limit: room }, place);
    if (litres < tank.minLitres - TOLERANCE)
      fault({ code: "minimum", tank: name(), litres, limit: tank.minLitres }, place);
    if (tank.notOn.includes(day)) fault({ code: "not-on", tank: name(), day }, place);
  }
  return { tank: given, ...report };
}

/** A truck, a driver or a bay that is busy past midnight is not free for the next day. Each day has judged its own. */
function judgeNights(days: DayReport[], fault: Fault) {
  const routes = days.flatMap(({ evaluation }, day) => evaluation.routes.map((route) => ({ day, route })));
  type Use = { day: number; route: RouteReport; from: number; to: number };
  const use = ({ day, route }: Pick<Use, "day" | "route">, from: number, to: number): Use => ({
    day,
    route,
    from: day * MINUTES_IN_DAY + from,
    to: day * MINUTES_IN_DAY + to,
  });
  const clashes = (uses: Use[], most: number) => {
    const withinDays = new Set(
      [...groupBy(uses, ({ day }) => day).values()].flatMap((own) => overlaps(own, most).map(([one]) => one)),
    );
    return overlaps(uses, most).filter(([one]) => !withinDays.has(one));
  };
  const placeOf = ({ day, route }: Use) => ({ day, truck: route.truck.id, driver: route.driver?.id });

  for (const its of groupBy(routes, ({ route }) => route.truck.id).values())
    for (const [late, limit] of clashes(
      its.map((one) => use(one, one.route.start, one.route.end)),
      1,
    ))
      fault({ code: "handover/truck", truck: nameOf(late.route.truck), at: late.from, limit }, placeOf(late));

  for (const theirs of groupBy(routes, ({ route }) => route.driver?.id).values()) {
    const { driver } = theirs[0].route;
    if (!driver) continue;
    const duties = theirs.map((one) => use(one, one.route.start, one.route.end + resolveDriver(driver).offMinutes));
    for (const [late, limit] of clashes(duties, 1))
      fault({ code: "handover/driver", driver: nameOf(driver), at: late.from, limit }, placeOf(late));
  }

  const loadings = routes.flatMap((one) =>
    one.route.trips.map((trip) => ({ ...use(one, trip.start, trip.departure), terminal: trip.terminal })),
  );
  for (const [terminal, here] of groupBy(loadings, (loading) => loading.terminal)) {
    // Where the number of bays differs by day, a loading has those of its route's day.
    const baysOn = (day: number) => resolveSite(contextOf(days[day].problem).site(terminal)).bays;
    for (const bays of new Set(here.map(({ day }) => baysOn(day))))
      for (const [late] of bays < here.length ? clashes(here, bays) : [])
        if (baysOn(late.day) === bays)
          fault(
            { code: "bays", site: contextOf(days[late.day].problem).siteName(terminal), at: late.from },
            placeOf(late),
          );
  }
}

function judgeAllocations(week: WeekProblem, context: Context, days: DayReport[], fault: Fault) {
  for (const { terminal, product, litres: limit, from = 0, to = week.days } of week.allocations ?? []) {
    const litres = sum(days.slice(from, to + 1), ({ problem, plan }) => {
      const { trucks, orders } = contextOf(problem);
      const here = plan.routes.flatMap(({ truck, trips }) =>
        trips.filter((trip) => (trip.terminal ?? trucks.get(truck)?.terminal) === terminal),
      );
      const drops = here.flatMap(({ stops }) => stops).flatMap((stop) => stop.drops);
      return sum(drops, (drop) => (orders.get(drop.order)?.product === product ? litresOf(drop) : 0));
    });
    const names = { site: context.siteName(terminal), product: context.productName(product) };
    if (litres > limit + TOLERANCE) fault({ code: "allocation", ...names, litres, limit }, { station: terminal });
  }
}

const pinnedShortOf = ({ tank, deliveries }: TankReport) =>
  sum(tank.pinned ?? [], ({ day, litres }) =>
    Math.max(0, litres - sum(deliveries, (one) => (one.day === day ? one.litres : 0))),
  );

/** The judge of a week's plan. Each day is judged as a fuel plan, and then what ties the days together. */
export function evaluateWeek(week: WeekProblem, plan: WeekPlan): WeekEvaluation {
  const broken: WeekViolation[] = [];
  const fault: Fault = (finding, place) =>
    broken.push({ rule: finding.code.split("/")[0], message: sayWeekBreach(finding), ...place, finding });
  if (plan.days.length !== week.days) fault({ code: "days", count: plan.days.length, limit: week.days });

  const byId = new Map(week.tanks.map((tank) => [tank.id, tank]));
  const given = Array.from({ length: week.days }, (_, day) => plan.days[day] ?? { routes: [], outsourced: [] });
  const days = given.map((each, day) => judgeDay(week, each, day, byId));
  for (const [day, { evaluation }] of days.entries())
    for (const rule of evaluation.broken) broken.push({ ...rule, day, message: `Day ${day}: ${rule.message}` });

  const context = contextOf(days[0].problem);
  const deliveries = groupBy(deliveriesOf({ ...plan, days: given }), ({ id }) => id);
  const tanks = week.tanks.map((tank) => judgeTank(week, context, tank, deliveries.get(tank.id) ?? [], fault));
  judgeNights(days, fault);
  judgeAllocations(week, context, days, fault);

  const { dryLitre, lowLitre } = tankPricesOf(week);
  const [dryLitres, pinnedShort] = [sum(tanks, (tank) => tank.dryLitres), sum(tanks, pinnedShortOf)];
  const costParts = { ...noCosts(), dry: dryLitre * dryLitres, low: 0, holding: 0, stock: 0 };
  for (const part of Object.keys(noCosts()) as (keyof CostParts)[])
    costParts[part] = sum(days, ({ evaluation }) => evaluation.costParts[part]);
  costParts.shortfall += context.prices.shortLitre * pinnedShort;
  for (const { tank, lowest, last } of tanks) {
    const { reserve, holdLitre, endLitre, litres } = resolveTank(tank);
    costParts.low += lowLitre * sum(lowest, (level) => Math.max(0, reserve - level));
    costParts.holding += holdLitre * sum(last, (level) => level);
    costParts.stock -= endLitre * (last[week.days - 1] - litres);
  }
  const total = (name: "km" | "trips" | "shortLitres") => sum(days, ({ evaluation }) => evaluation.summary[name]);
  const cost = sum(Object.values(costParts), (part) => part);
  const summary = {
    cost,
    km: total("km"),
    trips: total("trips"),
    shortLitres: total("shortLitres") + pinnedShort,
    dryLitres,
  };
  return { kind: "week", broken, summary, costParts, days, tanks };
}
