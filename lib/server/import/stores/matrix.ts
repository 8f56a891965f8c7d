import { InputError } from "../../../domain/model/input-error";
import { countText, figure, listText } from "../../../domain/model/words";
import type { DistanceTable } from "../../../domain/travel/table";
import { nameKey } from "../../../files/import/plain-words";
import type { Change } from "../../../files/import/preview";
import { headingOf, type Lined, RowError } from "../../../files/import/table";
import { type Leg, matrixTable, NO_ROAD } from "../../../files/import/tables/matrix";
import { exactCell } from "../../../files/sheets/own-units";
import type { OutputCell } from "../../../files/sheets/write";
import type { Transaction } from "../../db/client";
import { listHaulageSites } from "../../haulage/sites";
import { loadDistanceTable, saveDistanceTable } from "../../travel/travel-table";
import { type ImportContext, positionOf, sheetOf, type TableStore } from "../store";
import { byId, namedStations, namedTerminals } from "./references";

const MOST_PLACES = 2200;

/** One table serves fuel and haulage, though no truck drives from one of these networks to the other. */
async function namedSites(tx: Transaction) {
  const fuel = [...(await namedTerminals(tx)), ...(await namedStations(tx))];
  const haulage = (await listHaulageSites(tx)).map((site) => ({ ...site, label: site.name }));
  return [
    ...fuel.map((site) => ({ ...site, network: "fuel" })),
    ...haulage.map((site) => ({ ...site, network: "haulage" })),
  ];
}

/** Numbers the places as they come. One that is no site of ours stays as written, for a station added later. */
async function placeNumbers({ tx, names }: ImportContext) {
  const sites = await namedSites(tx);
  const find = names.finder("place", sites);
  const numbers = new Map<string, number>();
  const places: { place: string; key: string; line: number }[] = [];
  function idOf(text: string, line: number): string {
    try {
      return find(text, line);
    } catch (error) {
      if (error instanceof RowError) return text;
      throw error;
    }
  }
  function numberOf(text: string, line: number): number {
    let number = numbers.get(text);
    if (number === undefined) {
      const place = idOf(text, line);
      const key = nameKey(place);
      number = places.findIndex((other) => other.key === key);
      if (number === -1) number = places.push({ place, key, line }) - 1;
      if (places.length > MOST_PLACES)
        throw new InputError(`The table has more than the limit of ${figure(MOST_PLACES)} places.`);
      numbers.set(text, number);
    }
    return number;
  }
  return { sites: byId(sites), places, numberOf };
}

/** A pair that is given one way only is taken to be the same both ways. */
function tableOf(
  rows: Lined<Leg>[],
  places: string[],
  numberOf: (text: string, line: number) => number,
  networks: (string | undefined)[],
) {
  const legs = places.map(() => new Array<Leg | undefined>(places.length).fill(undefined));
  for (const { line, row } of rows) legs[numberOf(row.from, line)][numberOf(row.to, line)] ??= row;
  const cells = (field: "km" | "minutes") =>
    legs.map((row, from) => row.map((leg, to) => (from === to ? 0 : ((leg ?? legs[to][from])?.[field] ?? null))));
  const hasMinutes = rows.some(({ row }) => row.minutes !== undefined);
  const table: DistanceTable = { places, km: cells("km"), ...(hasMinutes && { minutes: cells("minutes") }) };
  const isDriven = (from: number, to: number) =>
    from !== to && !(networks[from] && networks[to] && networks[from] !== networks[to]);
  const count = (test: (leg?: Leg, back?: Leg) => boolean) =>
    legs.reduce(
      (sum, row, from) => sum + row.filter((leg, to) => isDriven(from, to) && test(leg, legs[to][from])).length,
      0,
    );
  return {
    table,
    mirrored: count((leg, back) => !leg && back !== undefined),
    absent: count((leg, back) => !leg && !back),
  };
}

/** How many of the ways out of each place differ from the stored ones. Nothing for a place that is new. */
function differences(table: DistanceTable, stored: DistanceTable | null): (number | undefined)[] {
  const storedNumbers = new Map(stored?.places.map((place, number) => [place, number]));
  const before = table.places.map((place) => storedNumbers.get(place));
  return before.map((from, row) => {
    if (!stored || from === undefined) return undefined;
    const differs = (to: number | undefined, column: number) =>
      to === undefined ||
      stored.km[from][to] !== table.km[row][column] ||
      (stored.minutes?.[from][to] ?? null) !== (table.minutes?.[row][column] ?? null);
    return before.filter(differs).length;
  });
}

export const matrixStore: TableStore<Leg> = {
  table: matrixTable,
  permission: "admin",

  async compare(rows, context) {
    const { tx, review } = context;
    if (rows.length === 0) return { changes: [], save: async () => {} };
    const { sites, places, numberOf } = await placeNumbers(context);
    for (const { line, row } of rows) for (const text of [row.from, row.to]) numberOf(text, line);
    const ids = places.map(({ place }) => place);
    const networks = ids.map((place) => sites.get(place)?.network);
    const { table, mirrored, absent } = tableOf(rows, ids, numberOf, networks);
    const stored = await loadDistanceTable(tx);
    const labelOf = (place: string) => sites.get(place)?.label ?? place;

    // A place is shown with the first line that starts from it, which in a square table is its own row.
    for (const { line, row } of rows.toReversed()) places[numberOf(row.from, line)].line = line;

    const changes = differences(table, stored).map((differing, number): Change => {
      const { place, line } = places[number];
      const about = { line, name: labelOf(place), position: positionOf(sites.get(place)) };
      const roads = table.km[number].filter((km) => km !== null).length - 1;
      if (differing === undefined) return { ...about, action: "add", detail: `Roads to ${countText(roads, "place")}` };
      return {
        ...about,
        action: differing ? "change" : "same",
        detail: differing ? `${countText(differing, "distance")} changed` : "",
      };
    });
    const inFile = new Set(ids);
    for (const place of stored?.places.filter((each) => !inFile.has(each)) ?? []) {
      changes.push({
        line: 0,
        action: "remove",
        name: labelOf(place),
        detail: "Not in this file, which replaces the table",
      });
    }

    const strangers = ids.filter((place) => !sites.has(place));
    const left = [...sites.keys()].filter((id) => !inFile.has(id)).map(labelOf);
    if (strangers.length > 0) review.note(`Not a station, terminal or haulage site of ours: ${listText(strangers)}.`);
    if (left.length > 0) review.note(`Not in the table, so no truck can get there: ${listText(left)}.`);
    if (mirrored > 0)
      review.note(`${countText(mirrored, "pair")} given one way only: the way back is taken to be the same.`);
    if (absent > 0) review.note(`${countText(absent / 2, "pair")} not given at all: taken to have no road.`);
    const isSame = changes.every(({ action }) => action === "same");
    return { changes, save: async () => isSame || saveDistanceTable(table, tx) };
  },

  /** Square, unless there are minutes too. */
  async exportRows({ tx }) {
    const { places = [], km = [], minutes } = (await loadDistanceTable(tx)) ?? {};
    const sites = byId(await namedSites(tx));
    const labels = places.map((place) => sites.get(place)?.label ?? place);
    // A station that shares its name with a terminal can only be told from it by its id.
    const names = labels.map((label, number) =>
      labels.lastIndexOf(label) === labels.indexOf(label) ? label : places[number],
    );
    if (places.length > 0 && !minutes) {
      return [
        [headingOf(matrixTable.columns.km), ...names],
        ...km.map((row, from): OutputCell[] => [names[from], ...row.map((cell) => exactCell(cell, "km") ?? NO_ROAD)]),
      ];
    }
    const legs = km.flatMap((row, from) =>
      row.flatMap((cell, to) =>
        from === to ? [] : { from: names[from], to: names[to], km: cell ?? NO_ROAD, minutes: minutes?.[from][to] },
      ),
    );
    return sheetOf(matrixTable, legs);
  },
};
