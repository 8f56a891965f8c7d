import { formatDuration } from "../model/clock";
import type { ShortfallCause } from "../model/fuel-plan";
import { capitalised, countText, figure, listText, type Style, USUAL_STYLE } from "../model/words";
import { type Breach, sayBreach } from "./broken-rules";
import { type Concession, sayConcession } from "./remedies";
import {
  compartmentsOf,
  type FindingOf,
  hoursOf,
  periodOf,
  type Table,
  tagsOf,
  tripOf,
  truckOf,
  type With,
  wording,
} from "./wording";

// Why an order is short. A code is its cause, and after a slash the particular case.

/** `someBarred`: not every truck may enter the station. */
type Fleet = { someBarred: boolean };
type Arrival = { arrival: number; readyAt?: number };
type Trip = With<"truck" | "trip">;
/** `site` is given where the whole station takes one visit. */
type OneVisit = Trip & { site?: string };

/** All the space that is left, and the compartment with most of it. */
type Unused = Trip & With<"litres" | "compartment">;

const anyTruck = (f: Fleet) => (f.someBarred ? "truck that may enter" : "truck");
const oneVisit = ({ site }: OneVisit) =>
  site === undefined ? "It must arrive in one stop" : `${site} takes one visit`;
const soonest = ({ arrival, readyAt }: Arrival, s: Style) =>
  `the earliest arrival is ${s.clock(arrival)}${readyAt === undefined ? "" : `, as the order is ready at ${s.clock(readyAt)}`}`;

/** Which rule of a safe load stands in the way. Without `rule`, it takes several together. */
export type SafeLoadRule = "axles" | "avoid" | "minLitres";
type Driven = { driver: string };
/** `compartment` is one without whose rule the load would be safe. */
export type Unsafe = { rule?: SafeLoadRule; compartment?: number };
const SAFE_LOAD = {
  axles: () => "an axle would bear too much or too little",
  avoid: (which: string) => `${which} would be driven part full, where its load could surge`,
  minLitres: (which: string) => `${which} would be below its least fill`,
};
function unsafe({ rule, compartment }: Unsafe, ofTruck = "") {
  if (!rule) return "no way to load it keeps the least fills, part loads and axle limits";
  return SAFE_LOAD[rule](compartment === undefined ? "a compartment" : compartmentsOf([compartment]) + ofTruck);
}

/** What bringing an order costs most in. */
export type Expense = "running" | "lateness" | "waiting" | "dissatisfaction";
const EXPENSES: Record<Expense, string> = {
  running: "the delivery",
  lateness: "lateness",
  waiting: "waiting",
  dissatisfaction: "missing due times",
};
/** A change that would let the order be brought, but for `cost`, where leaving it short costs only `limit`. */
export type Futile = { change: Concession; expense: Expense; cost: number; limit: number };

const CAUSES = {
  "no-trucks": () => "No truck is in service.",
  "access/locked": (f: With<"truck" | "product" | "site">) =>
    `It is locked to ${truckOf(f)}, which cannot bring ${f.product} to ${f.site}.`,
  "access/tags": (f: With<"site" | "names">) => `No truck may enter ${f.site}, which needs ${tagsOf(f)}.`,
  compartment: (f: Fleet & With<"product">) => `No ${anyTruck(f)} has a compartment that takes ${f.product}.`,
  "no-road": (f: With<"origin" | "site">) => `There is no road from ${f.origin} to ${f.site}.`,
  window: (f: Arrival & With<"limit">, s) => `The window closes at ${s.clock(f.limit)} and ${soonest(f, s)}.`,
  "closed/terminal": (f: With<"at" | "site" | "open">, s) =>
    `Loading cannot start before ${s.clock(f.at)}, and ${hoursOf(f, s)}.`,
  "closed/station": (f: Arrival & With<"site" | "open"> & { earliest: number; latest?: number }, s) => {
    const { earliest, latest } = f;
    const window = `the window ${latest === undefined ? `opens at ${s.clock(earliest)}` : `is ${periodOf([earliest, latest], s)}`}`;
    if (f.arrival < earliest) return `${hoursOf(f, s)}, but ${window}.`;
    return `${hoursOf(f, s)}, but ${latest === undefined ? "" : `${window}, and `}${soonest(f, s)}.`;
  },
  "hours/shift": (f: With<"truck" | "at" | "limit">, s) =>
    `${truckOf(f)} would be back at ${s.clock(f.at)}, but its shift ends at ${s.clock(f.limit)}.`,
  "hours/limit": (f: With<"truck" | "minutes" | "limit">) =>
    `${truckOf(f)} would work ${formatDuration(f.minutes)}, but may work ${formatDuration(f.limit)}.`,
  distance: (f: With<"truck" | "km" | "limit">, s) =>
    `${truckOf(f)} would drive ${s.km(f.km)}, but may drive ${s.km(f.limit)}.`,
  "weight/alone": (f: With<"truck" | "product" | "litres" | "kg" | "limit">, s) =>
    `${s.litres(f.litres)} of ${f.product} weigh ${s.kg(f.kg)}, and the payload of ${truckOf(f)} is ${s.kg(f.limit)}.`,
  "weight/trip": (f: Trip & With<"litres" | "kg" | "limit">, s) =>
    `There is space for ${s.litres(f.litres)} on ${tripOf(f)}, but it already carries ${s.kg(f.kg)} of its ${s.kg(f.limit)} payload.`,
  "minimum/alone": (f: Fleet & With<"litres" | "limit">, s) =>
    `It takes no less than ${s.litres(f.limit)}, and no ${anyTruck(f)} can bring more than ${s.litres(f.litres)}.`,
  "minimum/room": (f: Trip & With<"litres" | "limit">, s) =>
    `It takes no less than ${s.litres(f.limit)}, and the most room left is ${s.litres(f.litres)}, on ${tripOf(f)}.`,
  "minimum/trips": (f: With<"litres" | "limit" | "count"> & { truck?: string; byHours?: boolean }, s) => {
    const { truck, count } = f;
    const trips = countText(count, "trip");
    const who = truck && (f.byHours ? `the shift of ${truckOf({ truck })} holds` : `${truckOf({ truck })} can make`);
    const most = who
      ? `${who} only ${trips} of ${s.litres(Math.floor(f.litres / count))}`
      : `the trucks with trips to spare can bring only ${s.litres(f.litres)}, on ${trips}`;
    return `It takes no less than ${s.litres(f.limit)}, and ${most}.`;
  },
  "minimum/one-stop": (f: With<"truck" | "litres" | "limit">, s) =>
    `It takes no less than ${s.litres(f.limit)} in one stop, and ${truckOf(f)}, the largest with a trip to spare, carries ${s.litres(f.litres)}.`,
  "one-visit/fixed": (f: OneVisit) => `${oneVisit(f)}, and ${tripOf(f)} is locked or already on the road.`,
  "one-visit/full": (f: OneVisit & With<"litres" | "product" | "limit"> & { hasSome: boolean }, s) => {
    const more = f.hasSome ? "more " : f.limit > 1 ? `its minimum of ${s.litres(f.limit)} of ` : "";
    return `${oneVisit(f)}, and the ${s.litres(f.litres)} on ${tripOf(f)} leave no room for ${more}${f.product}.`;
  },
  "fleet-full": (f: With<"litres" | "count" | "product"> & { names?: string[]; unused?: Unused; fixed: number }, s) =>
    [
      `The fleet${f.names ? ` that can serve it (${listText(f.names)})` : ""} is full:`,
      `it carries ${s.litres(f.litres)} on ${countText(f.count, "trip")}, and may make no more.`,
      f.unused &&
        `The ${s.litres(f.unused.litres)} of space left is not free for this ${f.product}: the largest part is in ${compartmentsOf([f.unused.compartment])} on ${tripOf(f.unused)}.`,
      f.fixed > 0 && `Locked or already on the road: ${countText(f.fixed, "trip")}.`,
    ]
      .filter(Boolean)
      .join(" "),
  supply: (f: With<"product" | "names">) =>
    `No terminal at which a truck for it may load (${listText(f.names)}) has ${f.product}.`,
  allocation: (f: With<"product" | "names" | "litres" | "limit"> & { least?: number }, s) =>
    `The allocation of ${f.product} at ${listText(f.names)} is ${s.litres(f.limit)}, and ${
      f.litres < 1
        ? "all of it is lifted"
        : `the ${s.litres(f.litres)} that are left are less than the ${s.litres(f.least ?? 0)} that it takes`
    }.`,
  bays: (f: With<"site" | "count" | "at">, s) =>
    `${f.site} has ${countText(f.count, "bay")}, and none is free until ${s.clock(f.at)}, which is too late for it.`,
  "bays/none": (f: With<"site">) => `${f.site} has no bay in service.`,
  "drivers/none": () => "No driver at work may drive a truck that could bring it.",
  "drivers/busy": (f: With<"truck">) => `${truckOf(f)} is idle, but every driver who may drive it has a route already.`,
  "drivers/shift": (f: Driven & With<"at" | "limit">, s) =>
    `${f.driver} would be back at ${s.clock(f.at)}, but their shift ends at ${s.clock(f.limit)}.`,
  "drivers/limit": (f: Driven & With<"minutes" | "limit">) =>
    `${f.driver} would work ${formatDuration(f.minutes)}, but may work ${formatDuration(f.limit)}.`,
  "drivers/driving": (f: Driven & With<"minutes" | "limit">) =>
    `${f.driver} would drive for ${formatDuration(f.minutes)}, but may drive for ${formatDuration(f.limit)}.`,
  "safe-load/alone": (f: With<"litres" | "product"> & Unsafe & { truck?: string }, s) =>
    `No truck can safely carry ${s.litres(f.litres)} of ${f.product} by itself: ${unsafe(f, f.truck && ` of ${truckOf({ truck: f.truck })}`)}.`,
  "safe-load/trip": (f: Trip & With<"litres"> & Unsafe, s) =>
    `There is space for ${s.litres(f.litres)} on ${tripOf(f)}, but ${unsafe(f)}.`,
  price: (f: { cost: number }) =>
    `At the prices that are set, bringing it would cost ${figure(f.cost)} more than leaving it short.`,
  "unplanned/room": (f: Trip & With<"litres">, s) =>
    `There is room for ${s.litres(f.litres)} on ${tripOf(f)}, but the plan does not use it for this order.`,
  "unplanned/trip": (f: With<"truck">) =>
    `${truckOf(f)} has a trip to spare, but the plan does not use it for this order.`,
  "unplanned/no-rule": () => "No rule keeps it out: the plan leaves it short although a truck has room and time.",
  breach: (f: { cause: ShortfallCause; breach: Breach }, s) =>
    `There is room for it, but fitting it in breaks a rule. ${sayBreach(f.breach, s)}`,
} satisfies Table;

/** With `free`, it is about one more trip of a truck that is back at that time. */
export type Cause = FindingOf<typeof CAUSES> & { free?: With<"truck" | "at">; futile?: Futile };

export const familyOf = (cause: Cause) =>
  cause.code === "breach" ? cause.cause : (cause.code.split("/")[0] as ShortfallCause);

export function sayCause(cause: Cause, style = USUAL_STYLE): string {
  const { free, futile } = cause;
  const lead = free ? `${truckOf(free)} may make another trip from ${style.clock(free.at)}. ` : "";
  const warning = futile
    ? ` “${sayConcession(futile.change, style)}” is no remedy: ${EXPENSES[futile.expense]} would cost ${figure(futile.cost)}, more than the shortfall's ${figure(futile.limit)}.`
    : "";
  return capitalised(lead) + wording(CAUSES)(cause, style) + warning;
}
