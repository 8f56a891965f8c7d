import { DEFAULT_TRACTOR_COST, type Task, type Tractor, trailerAfter, trailerBefore } from "../../model/haulage";
import type { HaulageJob } from "../../model/haulage-plan";
import type { Roads } from "../../model/roads";
import type { Period, Site } from "../../model/site";
import { nameOf } from "../../model/words";
import type { Call, HaulageRouteReport, HaulageViolation } from "./types";
import { violation } from "./types";

/** Times that differ by less than this are the same: plans are written with rounded decimals. */
const TOLERANCE_MINUTES = 1e-4;

export interface Network {
  sites: Site[];
  siteIndex: Map<string, number>;
  roads: Roads;
}

const inside = (time: number, [from, to]: Period) => time >= from - TOLERANCE_MINUTES && time <= to + TOLERANCE_MINUTES;

/** Follows one truck through its jobs, and adds each rule that it breaks to `broken`. */
export function followRoute(
  { sites, siteIndex, roads }: Network,
  truck: Tractor,
  jobs: { job: HaulageJob; task: Task }[],
  broken: HaulageViolation[],
): HaulageRouteReport {
  const calls: Call[] = [];
  let here = siteIndex.get(truck.terminal) ?? 0;
  let clock = truck.shift[0];
  let pulling: string | undefined;
  let taskInHand: Task | undefined;

  const name = nameOf(truck);
  const fault = (breach: HaulageViolation["finding"]) => {
    broken.push(
      violation({ ...breach, job: taskInHand && nameOf(taskInHand) }, { truck: truck.id, task: taskInHand?.id }),
    );
  };

  const driveTo = (there: number) => {
    const hasRoad = roads.km(here, there) !== Infinity;
    if (!hasRoad) fault({ code: "road", truck: name, origin: nameOf(sites[here]), site: nameOf(sites[there]) });
    const [km, minutes] = hasRoad ? [roads.km(here, there), roads.minutes(here, there)] : [0, 0];
    here = there;
    return { site: sites[there].id, km, left: clock, arrival: clock + minutes, comesWith: pulling };
  };

  const handle = (kind: Call["kind"], siteId: string, start: number, leavesWith?: string, window?: Period) => {
    const there = siteIndex.get(siteId);
    if (there === undefined) return fault({ code: "unknown/site", truck: name, kind, site: siteId, at: start });
    const site = sites[there];
    const drive = driveTo(there);
    const call = { truck: name, kind, site: nameOf(site), at: start };
    if (kind === "exchange" && !site.trailers) fault({ code: "trailer/site", ...call });
    if (start < drive.arrival - TOLERANCE_MINUTES) fault({ code: "arrival", ...call, limit: drive.arrival });
    if (window && !inside(start, window)) fault({ code: "window", ...call, window });
    if (site.open && !site.open.some((period) => inside(start, period))) fault({ code: "open", ...call });
    clock = start + (site.stopMinutes ?? 0);
    pulling = leavesWith;
    calls.push({ kind, task: taskInHand?.id, ...drive, start, end: clock, leavesWith });
  };

  for (const { job, task } of jobs) {
    taskInHand = task;
    const needed = trailerBefore(task);
    if (job.exchange) handle("exchange", job.exchange.site, job.exchange.at, needed);
    else if (pulling !== needed) fault({ code: "trailer/type", truck: name, pulling, needed });
    handle("pickup", task.from, job.pickupAt, task.trailer, task.pickup);
    handle("delivery", task.to, job.deliverAt, trailerAfter(task), task.delivery);
  }
  taskInHand = undefined;

  if (truck.returns) {
    const drive = driveTo(siteIndex.get(truck.terminal) ?? 0);
    clock = drive.arrival;
    calls.push({ kind: "return", ...drive, start: clock, end: clock, leavesWith: pulling });
  }
  if (clock > truck.shift[1] + TOLERANCE_MINUTES)
    fault({ code: "shift", truck: name, at: clock, limit: truck.shift[1] });

  const kmOf = (some: Call[]) => some.reduce((total, call) => total + call.km, 0);
  const km = kmOf(calls);
  const { fixed = DEFAULT_TRACTOR_COST.fixed, perKm = DEFAULT_TRACTOR_COST.perKm } = truck.cost ?? {};
  const ownCost = jobs.reduce((total, { task }) => total + (task.ownCost ?? 0), 0);
  const loadedKm = kmOf(calls.filter((call) => call.kind === "delivery"));
  return { truck: truck.id, calls, tasks: jobs.length, km, loadedKm, cost: fixed + perKm * km + ownCost };
}
