import { MINUTES_IN_DAY, periodOf } from "../../../domain/model/clock";
import { DEFAULT_TRACTOR_COST } from "../../../domain/model/haulage";
import { type TractorInput, tractorInputSchema } from "../../../domain/model/haulage-records";
import { moneyColumn, textColumn, timeColumn, yesNoColumn } from "../../../files/import/columns";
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
  clockCell,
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

const table = defineTable({
  name: "haulage-trucks",
  noun: "trucks",
  subject: `${trucksTable.subject}, tractor`,
  columns: {
    name: required(textColumn(namedAs("id", `, tractor, prime mover, ${NAME_WORDS}`))),
    terminal: required(textColumn({ ...namedAs("terminal"), label: "Base" })),
    shiftStart: required(timeColumn(namedAs("shiftStart"))),
    shiftEnd: required(timeColumn(namedAs("shiftEnd"))),
    returns: yesNoColumn({ label: "Returns to base", words: "returns, return, back to base" }),
    fixed: moneyColumn(namedAs("fixed")),
    perKm: moneyColumn(namedAs("perKm")),
    inService: yesNoColumn(namedAs("inService")),
  },
  row({ name, terminal, shiftStart, shiftEnd, returns, fixed, perKm, inService }): TractorInput {
    const shift = periodOf(shiftStart, shiftEnd === shiftStart ? shiftEnd + MINUTES_IN_DAY : shiftEnd);
    return { name, terminal, shift, returns, cost: { fixed, perKm }, inService };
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

function cellsOf(
  { name, terminal, shift, returns = false, cost, inService = true }: TractorInput,
  sites: Map<string, string>,
): Cells {
  const { fixed = DEFAULT_TRACTOR_COST.fixed, perKm = DEFAULT_TRACTOR_COST.perKm } = cost ?? {};
  return {
    name,
    terminal: sites.get(terminal),
    shiftStart: clockCell(shift[0]),
    shiftEnd: clockCell(shift[1]),
    returns,
    fixed,
    perKm,
    inService,
  };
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
        ...keepingAbsent(row, before, { returns: ["returns"], inService: ["inService"] }, review),
        name: before?.name ?? row.name,
        terminal: findSite(row.terminal, line),
        cost: keepingAbsent(row.cost ?? {}, before?.cost, { fixed: ["fixed"], perKm: ["perKm"] }, review),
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
