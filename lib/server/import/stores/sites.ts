import { type StationInput, stationInputSchema, terminalInputSchema } from "../../../domain/model/company";
import { straightKm } from "../../../domain/model/roads";
import { TERMINAL_FIELDS } from "../../../domain/model/site-fields";
import { nameKey, plainWords, quoted } from "../../../files/import/plain-words";
import { type Lined, RowError, type Table } from "../../../files/import/table";
import { NOT_PLACED } from "../../../files/import/tables/position-columns";
import { type SiteRow, stationsTable, terminalsTable } from "../../../files/import/tables/sites";
import { listStations, saveStations } from "../../company/stations";
import { listTerminals, saveTerminals } from "../../company/terminals";
import {
  type Cells,
  changeOf,
  checked,
  columnsByPath,
  fieldCells,
  type ImportContext,
  keepingAbsent,
  positionOf,
  sheetOf,
  type TableStore,
  usableRows,
  windowCells,
} from "../store";

type Stored = StationInput & { id: string };

const POSITION = ["lat", "lon", "position", "x", "y"];
const COLUMNS_OF = {
  name: ["name"],
  address: ["address"],
  // A sheet has no such columns, so an import keeps them.
  phone: ["phone"],
  notes: ["notes"],
  lat: POSITION,
  lon: POSITION,
  x: POSITION,
  y: POSITION,
  ...columnsByPath(TERMINAL_FIELDS),
  window: ["earliest", "latest"],
};
/** Further than this, a station of the same name is another station, and not one whose position was corrected. */
const SAME_STATION_KM = 25;

function cellsOf(site: StationInput): Cells {
  const { code, name, address, lon, x, y } = site;
  const lat = site.lat ?? (x === undefined ? NOT_PLACED : undefined);
  return { code, name, address, lat, lon, x, y, ...fieldCells(TERMINAL_FIELDS, site), ...windowCells(site.window) };
}

type Way = { keyOf(site: StationInput): string | undefined; onlyIfAlone?: boolean };

const placeKey = ({ name = "", lat, lon, x, y }: StationInput) =>
  [nameKey(name), lat?.toFixed(5), lon?.toFixed(5), x, y].join();

/** How a row finds its record, from the surest way to the least. Names may repeat, so a name alone comes last. */
const WAYS: Way[] = [
  { keyOf: ({ code }) => code?.toLowerCase() },
  { keyOf: (site) => Object.values(cellsOf(site)).join("\n") },
  { keyOf: placeKey },
  { keyOf: ({ code }) => code?.replace(/^0+(?=\d+$)/, ""), onlyIfAlone: true },
  { keyOf: ({ name }) => (name ? nameKey(name) : undefined), onlyIfAlone: true },
];

function groupedBy<Item>(items: Item[], keyOf: (item: Item) => string | undefined): Map<string | undefined, Item[]> {
  const groups = new Map<string | undefined, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key !== undefined && !groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

function matchSites(rows: SiteRow[], stored: Stored[], namesAreUnique: boolean): Map<SiteRow, Stored> {
  const matches = new Map<SiteRow, Stored>();
  const claimed = new Set<Stored>();
  const idsDiffer = (a: StationInput, b: StationInput) =>
    a.code && b.code && a.code.replace(/^0+/, "").toLowerCase() !== b.code.replace(/^0+/, "").toLowerCase();
  const areNear = (a: StationInput, b: StationInput) =>
    !positionOf(a) || !positionOf(b) || straightKm(a, b) <= SAME_STATION_KM;

  for (const { keyOf, onlyIfAlone } of WAYS) {
    const candidates = groupedBy(stored, keyOf);
    for (const [key, group] of groupedBy(rows, keyOf)) {
      const records = candidates.get(key) ?? [];
      if (onlyIfAlone && (group.length > 1 || records.length > 1)) continue;
      for (const row of group.filter((each) => !matches.has(each))) {
        const couldBe = (record: Stored) =>
          namesAreUnique || (!idsDiffer(row, record) && (!onlyIfAlone || areNear(row, record)));
        const record = records.find((each) => !claimed.has(each) && couldBe(each));
        if (!record) continue;
        matches.set(row, record);
        claimed.add(record);
      }
    }
  }
  return matches;
}

function compareSites<Input extends StationInput>(
  table: Table<SiteRow>,
  rows: Lined<SiteRow>[],
  stored: Stored[],
  { review, placer }: ImportContext,
  check: (site: StationInput, before?: Stored) => Input,
) {
  const matches = matchSites(
    rows.map(({ row }) => row),
    stored,
    table === terminalsTable,
  );
  const compared = usableRows(rows, review, (row, line) => {
    const before = matches.get(row);
    const { lacksPosition, ...read } = row;
    // An id that only lost its zeros in a spreadsheet keeps them here.
    const code = before?.code?.replace(/^0+/, "") === read.code ? before?.code : (read.code ?? before?.code);
    const kept = keepingAbsent({ ...read, code }, before, COLUMNS_OF, review);
    if (placer && lacksPosition && read.address && before?.x === undefined) {
      // A site that has not moved keeps its position, which someone may have corrected.
      const hasMoved = before?.address !== undefined && plainWords(before.address) !== plainWords(read.address);
      const position = (!hasMoved && positionOf(before)) || placer.positionOf(line, read.name ?? "", read.address);
      Object.assign(kept, position);
    }
    const site = check(kept, before);
    const change = changeOf(table, before && cellsOf(before), cellsOf(site), ["name", "address"]);
    return {
      site: { ...site, id: before?.id },
      change: { line, name: site.name ?? "", position: positionOf(site), ...change },
    };
  }).map(({ row }) => row);
  const changed = compared.filter(({ change }) => change.action !== "same").map(({ site }) => site);
  return { changes: compared.map(({ change }) => change), changed };
}

export const stationsStore: TableStore<SiteRow> = {
  table: stationsTable,
  permission: "orders",
  async compare(rows, context) {
    const { tx, by } = context;
    const check = (site: StationInput) => checked(stationInputSchema, site);
    const { changes, changed } = compareSites(stationsTable, rows, await listStations(tx), context, check);
    return { changes, save: () => saveStations(changed, by, tx) };
  },
  exportRows: async ({ tx }) => sheetOf(stationsTable, (await listStations(tx)).map(cellsOf)),
};

export const terminalsStore: TableStore<SiteRow> = {
  table: terminalsTable,
  permission: "fleet",
  async compare(rows, context) {
    const { tx, by } = context;
    const stored = await listTerminals(tx);
    const { changes, changed } = compareSites(terminalsTable, rows, stored, context, (site, before) => {
      const namesake = stored.find(({ id, name }) => id !== before?.id && nameKey(name) === nameKey(site.name ?? ""));
      if (namesake) throw new RowError(`Another terminal is called ${quoted(namesake.name)}`);
      return checked(terminalInputSchema, site);
    });
    return { changes, save: () => saveTerminals(changed, by, tx) };
  },
  exportRows: async ({ tx }) => sheetOf(terminalsTable, (await listTerminals(tx)).map(cellsOf)),
};
