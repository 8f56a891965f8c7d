import { MINUTES_IN_DAY } from "../model/clock";
import { countText, type Style } from "../model/words";
import { type FindingOf, type Table, truckOf, type With, wording } from "./wording";

type Tank = { tank: string };

/** `at` counts from the week's first midnight, and so do days, from 0. */
const moment = (at: number, s: Style) => `${s.clock(at % MINUTES_IN_DAY)} on day ${Math.floor(at / MINUTES_IN_DAY)}`;

/** The rules that only a week has. A code is the name of its rule, and after a slash which way of breaking it this is. */
const BREACHES = {
  days: (f: With<"count" | "limit">) => `The plan has ${countText(f.count, "day")}, but the week has ${f.limit}.`,
  "safe-fill": (f: Tank & With<"litres" | "at" | "limit">, s) =>
    `${f.tank} is given ${s.litres(f.litres)} at ${moment(f.at, s)}, but has room for ${s.litres(f.limit)}.`,
  minimum: (f: Tank & With<"litres" | "limit">, s) =>
    `${f.tank} is given ${s.litres(f.litres)}, but takes no less than ${s.litres(f.limit)}.`,
  "too-late": (f: Tank) => `${f.tank} is filled after the last day has ended.`,
  "not-on": (f: Tank & { day: number }) => `${f.tank} is filled on day ${f.day}, when it is to get nothing.`,
  "handover/truck": (f: With<"truck" | "at" | "limit">, s) =>
    `${truckOf(f)} leaves at ${moment(f.at, s)}, but is not back until ${moment(f.limit, s)}.`,
  "handover/driver": (f: With<"driver" | "at" | "limit">, s) =>
    `${f.driver} leaves at ${moment(f.at, s)}, but is not free until ${moment(f.limit, s)}.`,
  bays: (f: With<"site" | "at">, s) => `${f.site} has no free bay at ${moment(f.at, s)}.`,
  allocation: (f: With<"site" | "product" | "litres" | "limit">, s) =>
    `${s.litres(f.litres)} of ${f.product} are lifted at ${f.site}, where the allocation for those days is ${s.litres(f.limit)}.`,
} satisfies Table;

export type WeekBreach = FindingOf<typeof BREACHES>;
export const sayWeekBreach = wording(BREACHES);
