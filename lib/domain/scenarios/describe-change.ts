import { formatPeriod } from "../model/clock";
import type { Compartment } from "../model/fuel";
import { amountText, moneyQuantity, QUANTITIES } from "../model/numbers";
import { countText, figureIn, kgText, listText, UNIT_NAME, UNITS, unitLabel } from "../model/words";
import type { Change, ChangeOf } from "./scenario";

/** The names of trucks, terminals and products, by id. */
export type Names = ReadonlyMap<string, string>;

export const COST_LABELS = { fixed: "A day", perKm: "A km", perHour: "An hour", perTrip: "A trip" };
export const PRICE_LABELS = {
  shortLitre: "A litre short",
  unevenLitre: "An uneven litre short",
  lateMinute: "A minute late",
  waitMinute: "A minute waiting",
  dissatisfaction: "A missed best time",
};

const compartmentsText = (compartments: Compartment[]) =>
  `${compartments.map(({ litres }) => figureIn("litres", litres)).join(" + ")} ${UNITS.litres}`;

function pricesText<Key extends string>(prices: Partial<Record<Key, number>>, labels: Record<Key, string>): string {
  const given = (Object.keys(labels) as Key[]).filter((key) => prices[key] !== undefined);
  return (
    given
      .map((key) => `${amountText(prices[key] ?? 0, moneyQuantity(key))} for ${unitLabel(labels[key]).toLowerCase()}`)
      .join(", ") || "as they are"
  );
}

function windowsText({ widenMinutes, firmness }: ChangeOf<"windows">): string {
  if (firmness === "none") return "No delivery windows";
  const parts = [
    widenMinutes !== 0 && `${Math.abs(widenMinutes)} min ${widenMinutes > 0 ? "wider" : "narrower"} at each end`,
    firmness === "soft" && "late allowed at a price",
    firmness === "hard" && "never late",
  ];
  return `Windows: ${parts.filter(Boolean).join(", ") || "as they are"}`;
}

/** A change in a manager's words. */
export function describeChange(change: Change, names: Names): string {
  const named = (id: string, kind: string) => names.get(id) ?? `a ${kind} that is gone`;
  const chosen = "trucks" in change ? change.trucks?.map((id) => named(id, "truck")) : undefined;
  const trucks = chosen ? listText(chosen) : "all trucks";
  const racks = ({ terminal, product }: { terminal?: string; product?: string }) =>
    `${product ? named(product, "product") : "all products"} at ${terminal ? named(terminal, "terminal") : "every terminal"}`;
  switch (change.kind) {
    case "add-trucks": {
      const { count, truck, terminal } = change;
      return `Add ${count} × ${truck.name} (${compartmentsText(truck.compartments)}) at ${named(terminal, "terminal")}`;
    }
    case "remove-trucks":
      return `Remove ${trucks}`;
    case "compartments": {
      const payload = change.payloadKg === undefined ? "" : ` and a payload of ${kgText(change.payloadKg)}`;
      return `Compartments of ${compartmentsText(change.compartments)}${payload} on ${trucks}`;
    }
    case "scale-capacity":
      return `Capacity at ${change.percent}% on ${trucks}`;
    case "meters":
      return change.metered ? `Fit meters to ${trucks}` : `No meters on ${trucks}`;
    case "shift":
      return `A shift of ${formatPeriod(change.shift)} for ${trucks}`;
    case "trips":
      return `Up to ${countText(change.maxTrips, "trip")} for ${trucks}`;
    case "truck-costs":
      return `Costs of ${trucks}: ${pricesText(change.cost, COST_LABELS)}`;
    case "close-terminal": {
      const fate = change.moveTo ? `move its trucks to ${named(change.moveTo, "terminal")}` : "remove its trucks";
      return `Close ${named(change.terminal, "terminal")} and ${fate}`;
    }
    case "shut-rack":
      return `No fuel at ${named(change.terminal, "terminal")}`;
    case "allocation":
      return `Allocation of ${racks(change)} at ${change.percent}%`;
    case "rack-prices":
      return `Price of ${racks(change)} ${change.perLitre < 0 ? "down" : "up"} ${amountText(Math.abs(change.perLitre), QUANTITIES.price)} a ${UNIT_NAME.litres}`;
    case "night-shift":
      return `${countText(change.count, "more driver")} at ${named(change.terminal, "terminal")}, ${formatPeriod(change.shift)}`;
    case "scale-demand":
      return `Demand${change.product ? ` for ${named(change.product, "product")}` : ""} at ${change.percent}%`;
    case "prices":
      return `Prices: ${pricesText(change.prices, PRICE_LABELS)}`;
    case "windows":
      return windowsText(change);
  }
}
