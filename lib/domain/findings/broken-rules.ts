import { formatDuration } from "../model/clock";
import { capitalised, countText, listText, type Style, USUAL_STYLE } from "../model/words";
import { type FindingOf, hoursOf, missOf, orderOf, type Table, tagsOf, truckOf, type With, wording } from "./wording";

// A code is the name of its rule, and after a slash which way of breaking it this is.

type Late = With<"at" | "limit">;
/** The limit is the truck's, unless a driver is named. */
type Whose = { driver?: string };
const shiftOf = ({ driver }: Whose) => (driver ? `the shift of ${driver}` : "its shift");
const inside = ({ compartment }: With<"compartment">) => `compartment ${compartment + 1}`;
const unloads = (f: With<"order" | "at">, s: Style) => `unloads ${orderOf(f)} at ${s.clock(f.at)}`;
const loadsEarly = (f: Late, s: Style) => `loads at ${s.clock(f.at)}, ${missOf(f)} before`;

/** Each goes on from the name of the truck and its trip. */
const ON_ROUTE = {
  "bad-number/litres": (f: With<"site" | "litres">, s) =>
    `a drop at ${f.site} has ${s.litres(f.litres)}, but needs more than 0`,
  "bad-number/rests": (f: With<"count">) => `${f.count} is no number of rests`,
  "bad-number/time": (f: With<"at">) => `${f.at} is no time of day`,
  "unknown-id/compartment": (f: With<"compartment" | "count">) => `there is no ${inside(f)}; the truck has ${f.count}`,
  "unknown-id/station": (f: With<"id">) => `stops at ${f.id}, but there is no such station`,
  "unknown-id/order": (f: With<"id" | "site">) => `drops order ${f.id} at ${f.site}, but there is no such order`,
  "empty/route": () => "is listed as driving, but has no trips",
  "empty/trip": () => "has no stops",
  "empty/stop": (f: With<"site">) => `drops nothing at ${f.site}`,
  overflow: (f: With<"compartment" | "litres" | "limit">, s) =>
    `${inside(f)} is given ${s.litres(f.litres)}, but holds ${s.litres(f.limit)}`,
  "mixed-products": (f: With<"compartment" | "names">) => `${inside(f)} mixes ${listText(f.names)}`,
  dedicated: (f: With<"compartment" | "names"> & { keptFor: string[] }) =>
    `${inside(f)} is kept for ${listText(f.keptFor) || "nothing"}, but is given ${listText(f.names)}`,
  unmetered: (f: With<"compartment" | "count">) =>
    `${inside(f)} is shared by ${f.count} drops, but with no meter it must be emptied in one`,
  "single-product": (f: With<"names">) => `carries ${listText(f.names)}, but may take only one product at a time`,
  payload: (f: With<"kg" | "limit">, s) => `the load weighs ${s.kg(f.kg)}, but the payload is ${s.kg(f.limit)}`,
  "least-fill": (f: With<"compartment" | "litres" | "limit">, s) =>
    `${inside(f)} is loaded with ${s.litres(f.litres)}, but takes nothing or at least ${s.litres(f.limit)}`,
  surge: (f: With<"compartment" | "litres" | "origin"> & { band: number[] }, s) =>
    `leaves ${f.origin} with ${s.litres(f.litres)} in ${inside(f)}, which must not be driven between ${f.band.map(s.litres).join(" and ")}`,
  axle: (f: With<"kg" | "limit" | "origin"> & { axle: string | number }, s) =>
    `leaves ${f.origin} with ${s.kg(Math.round(f.kg))} on axle ${f.axle}, which ${f.kg > f.limit ? "may bear" : "needs at least"} ${s.kg(f.limit)}`,
  "terminal/not-allowed": (f: With<"site">) => `may not load at ${f.site}`,
  "terminal/no-product": (f: With<"site" | "product">) => `loads ${f.product} at ${f.site}, which has none`,
  bays: (f: With<"site" | "at" | "count">, s) =>
    `loads at ${f.site} at ${s.clock(f.at)}, when ${f.count === 1 ? "its one bay is" : `its ${f.count} bays are`} taken`,
  "driver/missing": () => "has no driver",
  "driver/not-allowed": (f: With<"driver">) => `may not be driven by ${f.driver}`,
  "unknown-id/driver": (f: With<"id">) => `is driven by ${f.id}, but there is no such driver`,
  "max-driving": ({ driver, minutes, limit }: With<"driver" | "minutes" | "limit">) =>
    `${driver} drives ${missOf({ at: minutes, limit })} over their limit of ${formatDuration(limit)}`,
  handover: (f: With<"at" | "limit">, s) =>
    `leaves at ${s.clock(f.at)}, but is not back from its other route until ${s.clock(f.limit)}`,
  "max-trips": (f: With<"count" | "limit">) => `makes ${countText(f.count, "trip")}, but may make ${f.limit}`,
  "max-km": (f: With<"km" | "limit">, s) => `drives ${s.km(f.km)}, but may drive ${s.km(f.limit)}`,
  "max-minutes": ({ driver, minutes, limit }: Whose & With<"minutes" | "limit">) =>
    `${driver ? `${driver} ` : ""}works ${missOf({ at: minutes, limit })} over ${driver ? "their" : "its"} limit of ${formatDuration(limit)}`,
  "shift/start": (f: Whose & Late, s) => `${loadsEarly(f, s)} ${shiftOf(f)} starts at ${s.clock(f.limit)}`,
  "shift/leaving": (f: Whose & Late, s) =>
    `must leave at ${s.clock(f.at)}, ${missOf(f)} before ${shiftOf(f)} starts at ${s.clock(f.limit)}`,
  "shift/end": (f: Whose & Late, s) =>
    `is back at ${s.clock(f.at)}, ${missOf(f)} after ${shiftOf(f)} ends at ${s.clock(f.limit)}`,
  rest: (f: With<"minutes" | "limit" | "site">) =>
    `drives ${formatDuration(Math.ceil(f.minutes))} without a rest by ${f.site}, but must rest after ${formatDuration(f.limit)}`,
  access: (f: With<"site" | "names">) => `may not enter ${f.site}, which needs ${tagsOf(f)}`,
  "no-road": (f: With<"origin" | "site">) => `there is no road from ${f.origin} to ${f.site}`,
  "wrong-station": (f: With<"order" | "site">) => `drops ${orderOf(f)} at ${f.site}`,
  "too-early/loading": (f: Late, s) => `${loadsEarly(f, s)} it is back at ${s.clock(f.limit)}`,
  "too-early/unloading": (f: Late & With<"site">, s) =>
    `unloads at ${f.site} at ${s.clock(f.at)}, ${missOf(f)} before it can arrive at ${s.clock(f.limit)}`,
  "window/early": (f: Late & With<"order">, s) =>
    `${unloads(f, s)}, ${missOf(f)} before its window opens at ${s.clock(f.limit)}`,
  "window/late": (f: Late & With<"order">, s) =>
    `${unloads(f, s)}, ${missOf(f)} after its window closes at ${s.clock(f.limit)}`,
  "closed/loading": (f: With<"at" | "site" | "open">, s) => `loads at ${s.clock(f.at)}, but ${hoursOf(f, s)}`,
  "closed/unloading": (f: With<"at" | "site" | "open">, s) => `unloads at ${s.clock(f.at)}, but ${hoursOf(f, s)}`,
  "not-ready": (f: Late & With<"order">, s) =>
    `loads at ${s.clock(f.at)}, but ${orderOf(f)} is not ready until ${s.clock(f.limit)}`,
} satisfies Table;

const IN_PLAN = {
  "unknown-id/truck": (f: With<"id">) => `Truck ${f.id} has a route, but there is no such truck.`,
  "unknown-id/outsourced": (f: With<"id">) => `Order ${f.id} is outsourced, but there is no such order.`,
  "repeated/truck": (f: With<"truck">) => `${truckOf(f)} has two routes.`,
  "repeated/driver": (f: With<"driver">) => `${f.driver} has two routes.`,
  allocation: (f: With<"site" | "product" | "litres" | "limit">, s) =>
    `${s.litres(f.litres)} of ${f.product} are lifted at ${f.site}, where the allocation is ${s.litres(f.limit)}.`,
  "repeated/outsourced": (f: With<"id">) => `Order ${f.id} is outsourced twice.`,
  "outsourcing/no-price": (f: With<"order">) => `${orderOf(f)} is given to a carrier, but has no carrier's price.`,
  "outsourcing/ours-too": (f: With<"order">) => `${orderOf(f)} is given to a carrier, and is on one of our trucks too.`,
  "over-delivery": (f: With<"order" | "litres" | "limit">, s) =>
    `${orderOf(f)} gets ${s.litres(f.litres)}, but is for ${s.litres(f.limit)}.`,
  minimum: (f: With<"order" | "litres" | "limit">, s) =>
    `${orderOf(f)} gets ${s.litres(f.litres)}, but takes no less than ${s.litres(f.limit)}.`,
  "keep-together/order": (f: With<"order" | "count">) =>
    `${orderOf(f)} is split over ${f.count} stops, but must arrive in one.`,
  "keep-together/station": (f: With<"site" | "count">) =>
    `${f.site} is visited ${f.count} times, but must get everything in one stop.`,
} satisfies Table;

export type RouteBreach = FindingOf<typeof ON_ROUTE>;
export type PlanBreach = FindingOf<typeof IN_PLAN>;
export type Breach = (RouteBreach & { on: { truck: string; driver?: string; trip?: number } }) | PlanBreach;

type Family<Code> = Code extends `${infer Name}/${string}` ? Name : Code;
export type Rule = Family<Breach["code"]>;
export const ruleOf = ({ code }: Breach) => code.split("/")[0] as Rule;

export function sayBreach(breach: Breach, style = USUAL_STYLE): string {
  if (!("on" in breach)) return wording(IN_PLAN)(breach, style);
  const { on } = breach;
  const what = (ON_ROUTE as Table)[breach.code](breach as never, style);
  return capitalised(
    `${truckOf(on)}${on.driver ? ` (${on.driver})` : ""}${on.trip === undefined ? "" : `, trip ${on.trip + 1}`}: ${what}.`,
  );
}

/** The same for the same fault before and after an edit, however its figures were rounded on the way. */
export const breachKey = (breach: Breach) =>
  JSON.stringify(breach, (_, value) => (typeof value === "number" ? Math.round(value) : value));
