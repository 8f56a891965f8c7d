import { contextOf, sum } from "../evaluate/context";
import { formatDuration } from "../model/clock";
import { groupBy } from "../model/collections";
import type { Extra, ExtraOf, FuelProblem } from "../model/fuel";
import { countText, listText, nameOf, styleOf, truckText, USUAL_STYLE } from "../model/words";
import { periodOf } from "./wording";

const MOST_NAMED = 8;
const MOST_AMOUNTS = 4;
const EDGES = { end: "End later", start: "Start earlier", limit: "Work longer" };

const ofKind = <Kind extends Extra["kind"]>(extras: Extra[], kind: Kind) =>
  extras.filter((extra): extra is ExtraOf<Kind> => extra.kind === kind);

/** The names that get each amount, the largest first. A name that is there twice gets the sum. */
function byAmount(shares: { name: string; amount: number }[]): [number, string[]][] {
  const totals = [...groupBy(shares, ({ name }) => name)].map(([name, own]) => ({
    name,
    amount: sum(own, ({ amount }) => amount),
  }));
  return [...groupBy(totals, ({ amount }) => amount)]
    .sort(([a], [b]) => b - a)
    .map(([amount, own]) => [amount, own.map(({ name }) => name)]);
}

const moreTrips = (count: number) => (count === 1 ? "One more trip" : `${count} more trips`);

/** What extras ask for, in a sentence for each sort. `problem` has them in it. */
export function sayExtras(extras: Extra[], problem: FuelProblem, given = USUAL_STYLE): string[] {
  if (extras.length === 0) return ["A better plan for the trucks, hours and fuel that there are."];
  const [context, style] = [contextOf(problem), styleOf(problem, given)];
  const truckName = (id: string) => truckText(context.trucks.get(id) ?? { id });
  const trips = byAmount(
    ofKind(extras, "trips").map(({ truck, from, to }) => ({ name: truckName(truck), amount: to - from })),
  );
  const time = [...groupBy(ofKind(extras, "time"), ({ edge }) => edge)].map(([edge, own]) => {
    const shares = own.map(({ of, id, minutes }) => ({
      name: of === "truck" ? truckName(id) : nameOf(context.drivers.get(id) ?? { id }),
      amount: minutes,
    }));
    const amounts = byAmount(shares);
    if (amounts.length > MOST_AMOUNTS) {
      const everyone = listText(
        amounts.flatMap(([, names]) => names),
        MOST_NAMED,
      );
      return `${EDGES[edge]}: ${everyone}, by up to ${formatDuration(amounts[0][0])}.`;
    }
    const parts = amounts.map(([minutes, names]) => `${listText(names, MOST_NAMED)} by ${formatDuration(minutes)}`);
    return `${EDGES[edge]}: ${parts.join("; ")}.`;
  });
  return [
    ...trips.map(
      ([count, names]) => `${moreTrips(count)} ${names.length > 1 ? "each " : ""}for ${listText(names, MOST_NAMED)}.`,
    ),
    ...time,
    ...ofKind(extras, "truck").map(({ like }) => `One more truck like ${truckText({ id: like })}, at the same rates.`),
    ...ofKind(extras, "driver").map(({ like, driver: { shift, trucks = [] } }) => {
      const where = trucks.length > 0 ? ` for ${listText(trucks.map(truckName))},` : "";
      return `One more driver like ${like},${where} ${periodOf(shift, style)}.`;
    }),
    ...ofKind(extras, "allocation").map(
      ({ terminal, product, litres }) =>
        `${style.litres(litres)} more ${context.productName(product)} at ${context.siteName(terminal)}.`,
    ),
    ...ofKind(extras, "carrier").map(
      ({ carrier, quotes }) =>
        `${carrier.name} for ${countText(quotes.length, "order")}, of ${style.litres(sum(quotes, ({ litres }) => litres))}.`,
    ),
  ];
}

/** The same in a few words. */
export function titleOfExtras(extras: Extra[]): string {
  const has = (kind: Extra["kind"]) => ofKind(extras, kind).length > 0;
  const trips = sum(ofKind(extras, "trips"), ({ from, to }) => to - from);
  const time = groupBy(ofKind(extras, "time"), ({ of, edge }) => `${of} ${edge}`);
  const parts = [
    trips > 0 && moreTrips(trips).toLowerCase(),
    time.size > 0 && ([...time.values()].some((own) => own.length > 1) ? "longer shifts" : "a longer shift"),
    has("truck") ? "one more truck" : has("driver") && "one more driver",
    has("allocation") && "more allocation",
    has("carrier") && "a carrier",
  ].filter((part) => part !== false);
  const title = listText(parts, parts.length) || "plan again";
  return title[0].toUpperCase() + title.slice(1);
}
