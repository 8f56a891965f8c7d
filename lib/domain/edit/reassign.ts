import { contextOf, mayDrive } from "../evaluate/context";
import { loadingSitesOf } from "../model/defaults";
import { Draft, type Judged, type RouteAt, reportOf, routeOf, type TripAt, tripsGone } from "./draft";
import { type Outcome, outcomeOf } from "./move";

// Like a move, each of these may break a rule. The outcome then says so, and the dispatcher decides.

/** Has a trip load at another terminal. */
export function loadAt(before: Judged, at: TripAt, terminal: string): Outcome {
  if (at.trip < tripsGone(before.plan, at.truck, at.driver)) throw new Error("A trip that has left cannot be changed.");
  const draft = new Draft(before.problem, before.plan, before.freeAt);
  draft.routeAt(at).trips[at.trip].terminal = terminal;
  return outcomeOf(before, draft.toPlan());
}

/** Each other terminal at which a trip's truck may load, and what loading there would do. */
export function loadingChoices(before: Judged, at: TripAt): (Outcome & { terminal: string })[] {
  const report = reportOf(before.evaluation, at);
  if (!report || at.trip < tripsGone(before.plan, at.truck, at.driver)) return [];
  const others = loadingSitesOf(report.truck).filter((terminal) => terminal !== report.trips[at.trip].terminal);
  return others.map((terminal) => ({ terminal, ...loadAt(before, at, terminal) }));
}

const hasSetOut = ({ plan }: Judged, { truck, driver }: RouteAt) => tripsGone(plan, truck, driver) > 0;

/** Gives a route to another driver, and times it for their shift. If they have a route, the two swap. */
export function changeDriver(before: Judged, at: RouteAt, driver: string): Outcome {
  const own = routeOf(before.plan, at.truck, at.driver);
  const theirs = before.plan.routes.find((route) => route.driver === driver && route !== own);
  if (!own) throw new Error(`Expected a route of the plan, but truck "${at.truck}" has no such one`);
  if (hasSetOut(before, own) || (theirs && hasSetOut(before, theirs)))
    throw new Error("A route that has begun keeps its driver.");
  const draft = new Draft(before.problem, before.plan, before.freeAt);
  draft.routeAt(own).driver = driver;
  if (theirs) draft.routeAt(theirs).driver = own.driver;
  return outcomeOf(before, draft.toPlan());
}

/** Each other driver who may drive a route's truck and has not set out, and what giving it to them would do. */
export function driverChoices(before: Judged, at: RouteAt): (Outcome & { driver: string })[] {
  const [own, truck] = [routeOf(before.plan, at.truck, at.driver), contextOf(before.problem).trucks.get(at.truck)];
  if (!own || !truck || hasSetOut(before, own)) return [];
  const away = new Set(before.plan.routes.filter((route) => hasSetOut(before, route)).map((route) => route.driver));
  return (before.problem.drivers ?? [])
    .filter((driver) => driver.id !== own.driver && !away.has(driver.id) && mayDrive(driver, truck))
    .map(({ id }) => ({ driver: id, ...changeDriver(before, at, id) }));
}
