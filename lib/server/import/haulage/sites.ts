import { type HaulageSiteInput, haulageSiteInputSchema, SITE_KIND_NAMES } from "../../../domain/model/haulage-records";
import type { SiteKind } from "../../../domain/model/haulage-task-types";
import { choiceColumn, countColumn } from "../../../files/import/columns";
import { nameKey, quoted } from "../../../files/import/plain-words";
import { defineTable, type Lined, RowError, required, withoutRepeats } from "../../../files/import/table";
import { NOT_PLACED } from "../../../files/import/tables/position-columns";
import { type SiteRow, stationsTable } from "../../../files/import/tables/sites";
import { listHaulageSites, saveHaulageSites, whyKindStays } from "../../haulage/sites";
import {
  type Cells,
  changeOf,
  checked,
  keepingAbsent,
  periodsCell,
  positionOf,
  sheetOf,
  type TableStore,
  usableRows,
} from "../store";

type HaulageSiteRow = SiteRow & { name: string; kind: SiteKind; trailers20?: number; trailers40?: number };

const { name, address, lat, lon, position, x, y, stopMinutes, open, opens, closes } = stationsTable.columns;
const stockColumn = (size: number) =>
  countColumn({
    label: `Trailers ${size} ft`,
    words: `trailers ${size}, ${size} ft trailers, ${size} ft, chassis ${size}, stock ${size}`,
  });

/** Names, positions and hours are read as a station's are. */
const table = defineTable({
  name: "haulage-sites",
  noun: "sites",
  subject: stationsTable.subject,
  columns: {
    name: required(name),
    kind: required(
      choiceColumn<SiteKind>({ label: "Kind", words: "type, role, category" }, [
        ["port", "port, quay, harbour, harbor, terminal"],
        ["depot", "depot, container depot, empty depot"],
        ["customer", "customer, warehouse, client, shipper, consignee"],
        ["exchange", "exchange point, exchange, trailer exchange point, tep, yard, trailer yard"],
      ]),
    ),
    ...{ address, lat, lon, position, x, y, stopMinutes, open, opens, closes },
    trailers20: stockColumn(20),
    trailers40: stockColumn(40),
  },
  row(values): HaulageSiteRow {
    const { kind, trailers20, trailers40 } = values;
    return { ...stationsTable.row(values), name: String(values.name), kind, trailers20, trailers40 };
  },
  review: (rows, review) =>
    withoutRepeats(
      stationsTable.review?.(rows, review) as Lined<HaulageSiteRow>[],
      review,
      (site) => nameKey(site.name),
      (site) => `Site ${quoted(site.name)}`,
    ),
  examples: [
    { name: "Harbour quay", kind: "Port", lat: 1.2795, lon: 103.7835, stopMinutes: 30 },
    { name: "West depot", kind: "Depot", lat: 1.3135, lon: 103.7335, stopMinutes: 20 },
    {
      name: "Canal yard",
      kind: "Exchange point",
      lat: 1.3185,
      lon: 103.7585,
      stopMinutes: 10,
      trailers20: 2,
      trailers40: 3,
    },
    { name: "Alder Foods", kind: "Customer", lat: 1.4415, lon: 103.7915, stopMinutes: 20, open: "08:00-18:00" },
  ],
});

const POSITION = ["lat", "lon", "position", "x", "y"];
const COLUMNS_OF = {
  ...{ lat: POSITION, lon: POSITION, x: POSITION, y: POSITION },
  address: ["address"],
  stopMinutes: ["stopMinutes"],
  open: ["open", "opens", "closes"],
  trailers20: ["trailers20"],
  trailers40: ["trailers40"],
};

const flat = (site: HaulageSiteInput) => ({
  ...site,
  trailers20: site.trailers?.[20],
  trailers40: site.trailers?.[40],
});

const cellsOf = (site: HaulageSiteInput): Cells => {
  const { name, address, lon, x, y, stopMinutes, trailers20, trailers40 } = flat(site);
  return {
    ...{ name, address, lon, x, y, stopMinutes, trailers20, trailers40 },
    kind: SITE_KIND_NAMES[site.kind],
    lat: site.lat ?? (x === undefined ? NOT_PLACED : undefined),
    open: periodsCell(site.open),
  };
};

function siteOf({ name, kind, address, lat, lon, x, y, stopMinutes, open, trailers20, trailers40 }: HaulageSiteRow) {
  const exchanges = kind === "exchange" || trailers20 !== undefined || trailers40 !== undefined;
  const trailers = exchanges ? { 20: trailers20 ?? 0, 40: trailers40 ?? 0 } : undefined;
  return checked(haulageSiteInputSchema, { name, kind, address, lat, lon, x, y, stopMinutes, open, trailers });
}

export const haulageSitesStore: TableStore<HaulageSiteRow> = {
  table,
  permission: "orders",

  async compare(rows, { tx, by, review }) {
    const stored = new Map((await listHaulageSites(tx)).map((site) => [nameKey(site.name), site]));
    const refusals = new Map<string, string | undefined>();
    for (const { row } of rows) {
      const before = stored.get(nameKey(row.name));
      if (before && before.kind !== row.kind) refusals.set(row.name, await whyKindStays(tx, before));
    }
    const compared = usableRows(rows, review, (row, line) => {
      const refusal = refusals.get(row.name);
      if (refusal) throw new RowError(refusal);
      const before = stored.get(nameKey(row.name));
      const site = siteOf({
        ...keepingAbsent(row, before && flat(before), COLUMNS_OF, review),
        name: before?.name ?? row.name,
      });
      const change = changeOf(table, before && cellsOf(before), cellsOf(site), ["name"]);
      return {
        site: { ...site, id: before?.id },
        change: { line, name: site.name, position: positionOf(site), ...change },
      };
    }).map(({ row }) => row);
    const changed = compared.filter(({ change }) => change.action !== "same").map(({ site }) => site);
    return { changes: compared.map(({ change }) => change), save: () => saveHaulageSites(changed, by, tx) };
  },

  exportRows: async ({ tx }) => sheetOf(table, (await listHaulageSites(tx)).map(cellsOf)),
};
