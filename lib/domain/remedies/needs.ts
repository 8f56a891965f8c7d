import type { Judged } from "../edit/draft";
import { contextOf, sum, TOLERANCE } from "../evaluate/context";
import type { RouteReport } from "../evaluate/report";
import { tankLitres } from "../model/capacity";
import { groupBy } from "../model/collections";
import type { Extra, ExtraOf, FuelProblem } from "../model/fuel";
import type { DayRecord } from "../progress/fact";
import { liftingsIn } from "../supply/lifted";
import { rackKey } from "../supply/terms";

const STEP = { minutes: 5, litres: 10 };

const roundedUp = (amount: number, step: number, most: number) =>
  Math.min(most, step * Math.ceil((amount - TOLERANCE) / step));

/** Whether a route uses an extra's truck or driver. */
function concerns(extra: Extra, { truck, driver }: RouteReport): boolean {
  if (extra.kind === "trips") return extra.truck === truck.id;
  if (extra.kind === "time") return extra.id === (extra.of === "truck" ? truck.id : driver?.id);
  return (
    (extra.kind === "truck" && extra.truck.id === truck.id) ||
    (extra.kind === "driver" && extra.driver.id === driver?.id)
  );
}

function overtime(base: FuelProblem, { of, id, edge }: ExtraOf<"time">, routes: RouteReport[]): number {
  const { trucks, drivers } = contextOf(base);
  const { shift: [from, until] = [0, Infinity], maxMinutes = Infinity } =
    (of === "truck" ? trucks : drivers).get(id) ?? {};
  const over = ({ start, end }: RouteReport) =>
    ({ start: from - start, end: end - until, limit: end - start - maxMinutes })[edge];
  return Math.max(0, ...routes.map(over));
}

/** Of the extras that a plan was given beyond `base`, only as much as it uses. */
export function neededBy(found: Judged, base: FuelProblem, extras: Extra[], record: DayRecord): Extra[] {
  const lifted = [liftingsIn(found), liftingsIn(found, record)].map((all) => groupBy(all, rackKey));
  const outsourced = new Set(found.plan.outsourced);
  return extras.flatMap((extra): Extra | [] => {
    const routes = found.evaluation.routes.filter((route) => concerns(extra, route));
    switch (extra.kind) {
      case "trips":
        return sum(routes, ({ trips }) => trips.length) > extra.from ? extra : [];
      case "time": {
        const minutes = roundedUp(overtime(base, extra, routes), STEP.minutes, extra.minutes);
        return minutes > 0 ? { ...extra, minutes } : [];
      }
      case "allocation": {
        const { supply } = contextOf(base).site(extra.terminal);
        const allocation = supply?.find(({ product }) => product === extra.product)?.litres ?? Infinity;
        const most = Math.max(...lifted.map((byRack) => byRack.get(rackKey(extra))?.[0].litres ?? 0));
        const litres = roundedUp(most - allocation, STEP.litres, extra.litres);
        return litres > 0 ? { ...extra, litres } : [];
      }
      case "carrier": {
        const quotes = extra.quotes.filter(({ order }) => outsourced.has(order));
        return quotes.length > 0 ? { ...extra, quotes } : [];
      }
      default:
        return routes.length > 0 ? extra : [];
    }
  });
}

/** Of the parts that could be asked for alone, only the likeliest are tried so. */
const PARTS_ALONE = 2;

/**
 * Milder sets of the extras that a plan used: those of the trucks, or terminals, that gained most, each alone, and then
 * the fewest that together gained as much as the whole plan did.
 */
export function partsOf(found: Judged, before: Judged, extras: Extra[]): Extra[][] {
  const byTruck = ({ evaluation }: Judged) => groupBy(evaluation.routes, ({ truck }) => truck.id);
  const earlier = byTruck(before);
  const litresOf = (routes: RouteReport[] = []) => sum(routes, ({ litres }) => litres);
  const ofTrucks = [...byTruck(found)].flatMap(([id, routes]) => {
    const own = extras.filter((extra) => routes.some((route) => concerns(extra, route)));
    const hasTrip = own.some(({ kind }) => kind === "trips");
    // With more trips than it needs, a search spreads the loads thin. Alone, a trip would be full.
    const gain = hasTrip ? tankLitres(routes[0].truck) : litresOf(routes) - litresOf(earlier.get(id));
    return own.length > 0 ? { gain, own } : [];
  });
  const ofTerminals = extras.flatMap((extra) =>
    extra.kind === "allocation" ? { gain: extra.litres, own: [extra] } : [],
  );
  const parts = (ofTrucks.length > 0 ? ofTrucks : ofTerminals).sort((a, b) => b.gain - a.gain);
  const fuel = ofTrucks.length > 0 ? ofTerminals.flatMap(({ own }) => own) : [];

  let wanted = before.evaluation.totals.short - found.evaluation.totals.short;
  const enough = parts.filter(({ gain }) => {
    wanted -= gain;
    return wanted + gain > 0;
  });
  return [...parts.slice(0, PARTS_ALONE).map(({ own }) => own), enough.flatMap(({ own }) => own)]
    .map((own) => [...own, ...fuel])
    .filter(({ length }) => length < extras.length);
}
