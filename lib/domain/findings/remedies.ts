import { formatDuration } from "../model/clock";
import { countText, figure, type Style, USUAL_STYLE } from "../model/words";
import { compartmentsOf, type FindingOf, type Table, tagsOf, truckOf, type With, wording } from "./wording";

type Driven = { driver: string };
type Compartments = { compartments: number[] };
type Moved = With<"minutes" | "at">;
const by = ({ minutes }: With<"minutes">) => formatDuration(minutes);

/** What a dispatcher could ask to have changed. */
const CHANGES = {
  "window-later": (f: Moved, s) => `Keep the window open ${by(f)} longer, until ${s.clock(f.at)}`,
  "window-earlier": (f: Moved, s) => `Open the window ${by(f)} earlier, at ${s.clock(f.at)}`,
  "ready-earlier": (f: Moved, s) => `Have the order ready ${by(f)} earlier, at ${s.clock(f.at)}`,
  "no-minimum": (f: With<"litres">, s) => `Accept less than the minimum of ${s.litres(f.litres)}`,
  "open-longer": (f: With<"site" | "minutes">) => `Keep ${f.site} open ${by(f)} longer`,
  "shift-later": (f: Moved & With<"truck">, s) => `End the shift of ${truckOf(f)} ${by(f)} later, at ${s.clock(f.at)}`,
  "shift-earlier": (f: Moved & With<"truck">, s) =>
    `Start the shift of ${truckOf(f)} ${by(f)} earlier, at ${s.clock(f.at)}`,
  "work-longer": (f: With<"truck" | "minutes">) => `Let ${truckOf(f)} work ${by(f)} longer`,
  "drive-further": (f: With<"truck" | "km">, s) => `Let ${truckOf(f)} drive ${s.km(f.km)} more`,
  payload: (f: With<"truck" | "kg">, s) => `${s.kg(f.kg)} more payload for ${truckOf(f)}`,
  tags: (f: With<"truck" | "names">) => `Clear ${truckOf(f)} for ${tagsOf(f)}`,
  "any-product": (f: With<"truck" | "product"> & Compartments) =>
    `Let ${compartmentsOf(f.compartments)} of ${truckOf(f)} take ${f.product}`,
  trip: (f: With<"truck">) => `One more trip for ${truckOf(f)}`,
  split: () => "Allow split deliveries",
  truck: (f: With<"truck"> & Partial<Driven>) =>
    `One more truck like ${truckOf(f)}${f.driver ? `, with a driver like ${f.driver}` : ""}`,
  driver: (f: Driven) => `One more driver like ${f.driver}`,
  "driver-later": (f: Moved & Driven, s) => `End the shift of ${f.driver} ${by(f)} later, at ${s.clock(f.at)}`,
  "driver-earlier": (f: Moved & Driven, s) => `Start the shift of ${f.driver} ${by(f)} earlier, at ${s.clock(f.at)}`,
  allocation: (f: With<"site" | "product" | "litres">, s) => `${s.litres(f.litres)} more ${f.product} at ${f.site}`,
  bay: (f: With<"site">) => `One more bay at ${f.site}`,
  "load-at": (f: With<"truck" | "site">) => `Let ${truckOf(f)} load at ${f.site}`,
} satisfies Table;

export type Concession = FindingOf<typeof CHANGES> & { andTrip?: boolean };

export const sayConcession = (change: Concession, style = USUAL_STYLE) =>
  `${wording(CHANGES)(change, style)}${change.andTrip ? ", and allow one more trip" : ""}`;

/** What it adds to the money spent, and to the penalties other than shortfall's. */
export type Outlay = { cost: number; penalties: number };
/** `rivals`: other orders are short too, and a new plan might serve them first. */
type Contested = { rivals?: boolean };
type Brings = With<"truck" | "litres"> & Outlay & Contested & { short: number; hasSome: boolean };

function brings(f: Brings, s: Style) {
  const part = f.litres < f.short ? `${s.litres(f.litres)} of the missing` : f.hasSome ? "the missing" : "all";
  return `${truckOf(f)} ${f.rivals ? "has room for" : "can bring"} ${part} ${s.litres(f.short)}`;
}

function terms({ cost, penalties, rivals }: Outlay & Contested) {
  const added = [
    cost >= 0.005 && `${figure(cost)} to the cost`,
    penalties >= 0.5 && `${figure(penalties)} in penalties`,
  ];
  const price = added.some(Boolean) ? ` That adds ${added.filter(Boolean).join(", and ")}.` : "";
  return price + (rivals ? " Other short orders may get the room first." : "");
}

const REMEDIES = {
  "as-it-is": (f: Brings, s) => `${brings(f, s)} with no rule broken.${terms(f)}`,
  concession: (f: Brings & { change: Concession }, s) =>
    `${sayConcession(f.change, s)}: then ${brings(f, s)}.${terms(f)}`,
  capacity: (
    f: With<"truck" | "litres" | "kg" | "count"> & Compartments & Outlay & Contested & { inAll?: number },
    s,
  ) => {
    const here = `in ${compartmentsOf(f.compartments)} of ${truckOf(f)}`;
    const where = f.inAll === undefined ? here : `(${s.litres(f.litres)} of it ${here})`;
    const payload = f.kg > 0 ? `, with ${s.kg(f.kg)} more payload,` : "";
    const others = f.count > 1 ? ` and ${countText(f.count - 1, "other")}` : "";
    const does = f.rivals ? "make room for" : "fill";
    return `${s.litres(f.inAll ?? f.litres)} more capacity ${where}${payload} would ${does} this order${others}.${terms(f)}`;
  },
} satisfies Table;

export type Advice = FindingOf<typeof REMEDIES>;
export const sayAdvice = wording(REMEDIES);
