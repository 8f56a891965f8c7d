import { MINUTES_IN_DAY, periodOf } from "../../../domain/model/clock";
import { type TractorInput, tractorInputSchema } from "../../../domain/model/haulage-records";
import { TRACTOR_FIELDS } from "../../../domain/model/truck-fields";
import { columnsOf, readFields, textColumn } from "../../../files/import/columns";
import { nameKey, quoted } from "../../../files/import/plain-words";
import { type Column, defineTable, required, withoutRepeats } from "../../../files/import/table";
import { trucksTable } from "../../../files/import/tables/trucks";
import { NAME_WORDS } from "../../../files/import/tables/words";
import { listHaulageSites } from "../../haulage/sites";
import { listTractors, saveTractors } from "../../haulage/tractors";
import {
  type Cells,
  changeOf,
  checked,
  columnsByPath,
  fieldCells,
  keepingAbsent,
  sheetOf,
  type TableStore,
  usableRows,
} from "../store";

/** The headers that mean a tanker's column mean the same for a tractor. */
function namedAs(key: string, more = ""): Pick<Column, "label" | "words" | "hints"> {
  const { label, words, hints } = trucksTable.columns[key];
  return { label, words: `${words}${more}`, hints };
}

const fieldColumns = columnsOf(TRACTOR_FIELDS);

const table = defineTable({
  name: "haulage-trucks",
  noun: "trucks",
  subject: `${trucksTable.subject}, tractor`,
  columns: {
    name: required(textColumn(namedAs("id", `, tractor, prime mover, ${NAME_WORDS}`))),
    terminal: required(textColumn({ ...namedAs("terminal"), label: "Base" })),
    ...fieldColumns,
    shiftStart: required(fieldColumns.shiftStart),
    shiftEnd: required(fieldColumns.shiftEnd),
  },
  row({ name, terminal, shiftStart, shiftEnd, ...values }): TractorInput {
    const shift = periodOf(shiftStart, shiftEnd === shiftStart ? shiftEnd + MINUTES_IN_DAY : shiftEnd);
    return { name, terminal, shift, ...readFields(TRACTOR_FIELDS, values) };
  },
  review: (rows, review) =>
    withoutRepeats(
      rows,
      review,
      (truck) => nameKey(truck.name),
      (truck) => `Truck ${quoted(truck.name)}`,
    ),
  examples: [
    {
      name: "H1",
      terminal: "West depot",
      shiftStart: "08:00",
      shiftEnd: "20:00",
      returns: true,
      fixed: 120,
      perKm: 1.2,
    },
    {
      name: "H2",
      terminal: "West depot",
      shiftStart: "06:00",
      shiftEnd: "16:00",
      returns: false,
      fixed: 120,
      perKm: 1.2,
    },
  ],
});

function cellsOf(truck: TractorInput, sites: Map<string, string>): Cells {
  return { name: truck.name, terminal: sites.get(truck.terminal), ...fieldCells(TRACTOR_FIELDS, truck) };
}

export const haulageTrucksStore: TableStore<TractorInput> = {
  table,
  permission: "fleet",

  async compare(rows, { tx, by, names, review }) {
    const stored = new Map((await listTractors(tx)).map((truck) => [nameKey(truck.name), truck]));
    const sites = await listHaulageSites(tx);
    const siteNames = new Map(sites.map(({ id, name }) => [id, name]));
    const findSite = names.finder(
      "site",
      sites.map(({ id, name }) => ({ id, name, label: name })),
    );
    const compared = usableRows(rows, review, (row, line) => {
      const before = stored.get(nameKey(row.name));
      const truck = checked(tractorInputSchema, {
        ...keepingAbsent(row, before, columnsByPath(TRACTOR_FIELDS), review),
        name: before?.name ?? row.name,
        terminal: findSite(row.terminal, line),
      });
      const change = changeOf(table, before && cellsOf(before, siteNames), cellsOf(truck, siteNames), ["name"]);
      return { truck: { ...truck, id: before?.id }, change: { line, name: truck.name, ...change } };
    }).map(({ row }) => row);
    const changed = compared.filter(({ change }) => change.action !== "same").map(({ truck }) => truck);
    return { changes: compared.map(({ change }) => change), save: () => saveTractors(changed, by, tx) };
  },

  async exportRows({ tx }) {
    const siteNames = new Map((await listHaulageSites(tx)).map(({ id, name }) => [id, name]));
    return sheetOf(
      table,
      (await listTractors(tx)).map((truck) => cellsOf(truck, siteNames)),
    );
  },
};
