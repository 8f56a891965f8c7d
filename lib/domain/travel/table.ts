import type { Site, Travel } from "../model/site";
import { noteOn } from "./describe";
import { siteName } from "./places";

type Cells = (number | null)[][];

/** The company's own distances, by [from][to] over `places`. Null is no road. */
export interface DistanceTable {
  /** Ids or names, as written. */
  places: string[];
  km: Cells;
  minutes?: Cells;
}

export interface PlaceMatch {
  /** For each site, its row in the table. */
  rows: (number | undefined)[];
  unmatchedSites: Site[];
  unusedPlaces: string[];
}

const plain = (text: string) => text.normalize("NFKC").trim().replace(/\s+/g, " ").toLowerCase();

/** The index of each text. One that occurs twice has none, since it could mean either. */
function uniqueIndexes(texts: string[]): Map<string, number | undefined> {
  const indexes = new Map<string, number | undefined>();
  for (const [index, text] of texts.entries()) indexes.set(text, indexes.has(text) ? undefined : index);
  return indexes;
}

/** With the id that the company gives it, which the screens call its code. */
type CodedSite = Site & { code?: string };

const withoutZeros = (text: string) => text.replace(/^0+(?=\d+$)/, "");

/** Matches by id first, then by code and then by name, ignoring case and spacing. A name that two sites share matches neither. */
export function matchPlaces(places: string[], sites: CodedSite[]): PlaceMatch {
  const asWritten = uniqueIndexes(places);
  const loosely = uniqueIndexes(places.map(plain));
  const rows: (number | undefined)[] = sites.map((site) => asWritten.get(site.id));
  const taken = new Set(rows);
  const codes = sites.map((site) => plain(site.code ?? ""));
  const ways: [string[], typeof loosely][] = [
    [sites.map((site) => plain(site.id)), loosely],
    [codes, loosely],
    [sites.map((site) => plain(site.name ?? "")), loosely],
    // A spreadsheet may have dropped a code's leading zeros.
    [codes.map(withoutZeros), uniqueIndexes(places.map(plain).map(withoutZeros))],
  ];
  for (const [labels, rowsByLabel] of ways) {
    for (const [label, site] of uniqueIndexes(labels)) {
      const row = rowsByLabel.get(label);
      if (site === undefined || rows[site] !== undefined || row === undefined || taken.has(row)) continue;
      rows[site] = row;
      taken.add(row);
    }
  }
  return {
    rows,
    unmatchedSites: sites.filter((_, index) => rows[index] === undefined),
    unusedPlaces: places.filter((_, row) => !taken.has(row)),
  };
}

interface TableUse {
  /** For pairs that have a distance and no time. */
  speedKmh: number;
  importedAt: Date;
}

/** The table's figures for these sites. A site that it lacks has no road: nothing is made up for it. */
export function travelFromTable(
  table: DistanceTable,
  sites: CodedSite[],
  use: TableUse,
): Extract<Travel, { kind: "matrix" }> {
  const { speedKmh, importedAt } = use;
  const { rows } = matchPlaces(table.places, sites);
  const pick = (figure: (from: number, to: number) => number | null) =>
    rows.map((from, origin) =>
      rows.map((to, destination) => {
        if (origin === destination) return 0;
        return from === undefined || to === undefined ? null : figure(from, to);
      }),
    );
  const minutesOf = (from: number, to: number) => {
    const km = table.km[from][to];
    return km === null ? null : (table.minutes?.[from][to] ?? (km / speedKmh) * 60);
  };
  const km = pick((from, to) => table.km[from][to]);
  const isolated = (site: number) =>
    km[site].every((cell, other) => other === site || cell === null) ||
    km.every((row, other) => other === site || row[site] === null);
  const named = (troubled: (site: number) => boolean) => sites.filter((_, site) => troubled(site)).map(siteName);
  return {
    kind: "matrix",
    km,
    ...(table.minutes ? { minutes: pick(minutesOf) } : { speedKmh }),
    source: {
      label: `Own distance table of ${importedAt.toISOString().slice(0, 10)}${table.minutes ? "" : ` at ${speedKmh} km/h`}`,
      notes: [
        ...noteOn(
          "Not in the table",
          named((site) => rows[site] === undefined),
        ),
        ...noteOn(
          "No route in the table",
          named((site) => sites.length > 1 && rows[site] !== undefined && isolated(site)),
        ),
      ],
    },
  };
}
