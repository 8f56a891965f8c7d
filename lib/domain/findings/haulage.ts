import type { Period } from "../model/site";
import { type Style, USUAL_STYLE } from "../model/words";
import { type FindingOf, periodOf, type Table, type With } from "./wording";

const DOING = { exchange: "changes trailers at", pickup: "picks up at", delivery: "delivers at", return: "returns to" };

type Call = With<"truck" | "site" | "at"> & { kind: keyof typeof DOING };
const call = (f: Call, s: Style) => `${f.truck} ${DOING[f.kind]} ${f.site} at ${s.clock(f.at)}`;
const pulled = (type?: string) => (type === undefined ? "no trailer" : `a trailer of type ${type}`);

/** A code is the name of its rule, and after a slash which way of breaking it this is. */
const BREACHES = {
  "unknown/job": (f: With<"id">) => `"${f.id}" is not a job of this day`,
  "unknown/truck": (f: With<"id">) => `"${f.id}" is not a truck of this day`,
  "unknown/site": (f: Call) => `${f.truck} ${DOING[f.kind]} "${f.site}", which is not a site of this day`,
  "once/truck": (f: With<"truck">) => `${f.truck} has two routes`,
  "once/empty": (f: With<"truck">) => `${f.truck} has a route with no jobs`,
  "once/job": (f: With<"count"> & { name: string }) =>
    `Job ${f.name} ${f.count === 0 ? "is on no truck, and is not outsourced" : `is planned ${f.count} times`}`,
  road: (f: With<"truck" | "origin" | "site">) => `${f.truck} has no road from ${f.origin} to ${f.site}`,
  arrival: (f: Call & With<"limit">, s) => `${call(f, s)}, before it can be there, at ${s.clock(f.limit)}`,
  window: (f: Call & { window: Period }, s) => `${call(f, s)}, outside the window ${periodOf(f.window, s)}`,
  open: (f: Call, s) => `${call(f, s)}, when it is closed`,
  shift: (f: With<"truck" | "at" | "limit">, s) =>
    `${f.truck} finishes at ${s.clock(f.at)}, after its shift ends at ${s.clock(f.limit)}`,
  "trailer/site": (f: Call, s) => `${call(f, s)}, which is not an exchange point`,
  "trailer/type": (f: With<"truck"> & { pulling?: string; needed?: string }) =>
    `${f.truck} comes with ${pulled(f.pulling)}, but needs ${pulled(f.needed)}`,
  stock: (f: With<"truck" | "site" | "at"> & { trailer: string }, s) =>
    `${f.truck} takes ${pulled(f.trailer)} at ${s.clock(f.at)}, when ${f.site} has none left`,
} satisfies Table;

/** `job` names the job that the truck has in hand. */
export type HaulageBreach = FindingOf<typeof BREACHES> & { job?: string };

export const sayHaulageBreach = (breach: HaulageBreach, style = USUAL_STYLE) =>
  (BREACHES as Table)[breach.code](breach as never, style) + (breach.job === undefined ? "" : ` (job ${breach.job})`);
