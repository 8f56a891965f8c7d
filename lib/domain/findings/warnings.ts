import type { Period } from "../model/site";
import { isConverted } from "../model/units";
import { countText, figure, figureIn, UNIT_NAME, UNITS } from "../model/words";
import { type Cause, sayCause } from "./causes";
import { type FindingOf, orderOf, periodOf, type Table, truckOf, type With, wording } from "./wording";

/** What is allowed, but probably a mistake. */
const WARNINGS = {
  "far-station": (f: With<"site" | "km"> & { swapped: boolean }, s) =>
    `${f.site} is ${s.km(f.km)} from the middle of the others. ${f.swapped ? "Its latitude and longitude look swapped." : "Check its position."}`,
  impossible: (f: With<"order"> & { cause: Cause }, s) =>
    `${orderOf(f)} cannot be served by a trip of its own. ${sayCause(f.cause, s)}`,
  "order-size": (f: With<"order" | "litres" | "limit">, s) =>
    `${orderOf(f)} is for ${s.litres(f.litres)}, where ${s.litres(f.limit)} is usual.`,
  duplicate: (f: With<"order" | "litres">, s) => `${orderOf(f)} for ${s.litres(f.litres)} is there twice.`,
  density: (f: With<"product" | "kg">) =>
    `${f.product} weighs ${figureIn("density", f.kg)} ${UNITS.kg} a ${UNIT_NAME.litres}, where fuels weigh about ${figureIn("density", 0.8)}.`,
  "truck/payload": (f: With<"truck" | "litres" | "kg">, s) =>
    `${truckOf(f)} holds ${s.litres(f.litres)}, but its payload is only ${s.kg(f.kg)}. Is that in ${isConverted("kg") ? "tons" : "tonnes"}?`,
  "truck/closed": (f: With<"truck" | "site"> & { shift?: Period }, s) =>
    `${truckOf(f)} can never load: ${f.site} is closed ${f.shift ? `for all of its shift, ${periodOf(f.shift, s)}` : "all day"}.`,
  "fleet-size": (f: With<"litres" | "limit" | "count">, s) => {
    const fleet = `The fleet holds ${s.litres(f.limit)} on all ${countText(f.count, "trip")} it may make`;
    return `${f.count === 0 ? "No truck is in service" : fleet}, so at least ${s.litres(f.litres)} will be short.`;
  },
  prices: () => `A missing ${UNIT_NAME.litres} is priced at nothing, so the cheapest plan delivers nothing.`,
  "stop-times": () =>
    "No station has a stop time or a pump rate, so unloading takes no time and the plan's times will be too early.",
  more: (f: With<"count">) => `And ${figure(f.count)} more like these.`,
} satisfies Table;

export type Doubt = FindingOf<typeof WARNINGS>;
export const sayDoubt = wording(WARNINGS);
