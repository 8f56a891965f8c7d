import type { Role } from "../../domain/access/roles";
import { InputError } from "../../domain/model/input-error";
import { listText } from "../../domain/model/words";
import { type Mapping, SPREAD } from "../../files/import/guess-columns";
import { findLayout, type Layout } from "../../files/import/layout";
import { namesWith } from "../../files/import/names";
import { type Change, type ImportRequest, PREVIEW_ROWS, type Preview } from "../../files/import/preview";
import { isOpen, questioner } from "../../files/import/question";
import { readTable } from "../../files/import/read-table";
import { headingOf, type Table } from "../../files/import/table";
import { readSheets } from "../../files/sheets/read";
import { textOf } from "../../files/sheets/sheet";
import { today } from "../company/settings";
import { db, type Transaction } from "../db/client";
import { takeTurn } from "../db/rows";
import { HttpError } from "../http/http-error";
import { rememberedMapping, rememberMapping } from "./mappings";
import { placerWith } from "./placer";
import type { TableStore } from "./store";

const SAMPLES = 3;
const KNOWN_PLACES = 200;

export type ImportChoices = Omit<ImportRequest, "file">;

/** Previews a file, and with `save` also stores it: every usable row, or none. */
export async function runImport<Row>(
  store: TableStore<Row>,
  bytes: Uint8Array,
  choices: ImportChoices,
  by: string,
  role: Role = "administrator",
): Promise<Preview> {
  const { table } = store;
  const { sheets, codePage } = readSheets(bytes, choices.encoding);
  const { ask, questions } = questioner(choices.answers);
  const layout = findLayout(table, sheets, ask, choices.headerLine);
  const remembered = choices.mapping ? undefined : await rememberedMapping(table.name, layout.headers);
  layout.mapping = checkedMapping(table, layout, choices.mapping ?? remembered ?? layout.mapping);
  const companyToday = await today();
  const placer = choices.positions && placerWith(choices.positions);
  const placesAddresses = placer !== undefined;
  const reading = readTable(table, layout, {
    ask,
    placesAddresses,
    today: companyToday,
    knownPlaces: await knownPlaces(db()),
  });

  return db().$transaction(async (tx) => {
    // The second of two like imports must see what the first has added.
    if (choices.save) await takeTurn(tx, "imports");
    const names = namesWith(choices.matches);
    const context = { tx, by, role, day: choices.day ?? companyToday, review: reading.review, names, placer };
    const { changes, save } = await store.compare(reading.rows, context);
    const missing = reading.missing.map((key) => headingOf(table.columns[key]));
    const obstacle =
      missing.length > 0 ? `The file has no column for ${listText(missing, 9)}.` : questions.find(isOpen)?.text;

    if (choices.save) {
      if (obstacle) throw new HttpError(422, obstacle, { questions: questions.filter(isOpen) });
      await save();
      if (choices.mapping) await rememberMapping(table.name, layout.headers, layout.mapping, by, tx);
    }
    const count = (action: Change["action"]) => changes.filter((change) => change.action === action).length;
    const { unusable, notes } = reading;
    return {
      saved: choices.save === true,
      ready: obstacle === undefined,
      codePage,
      headerLine: layout.headerLine,
      columns: columnsOf(layout),
      remembered: remembered !== undefined,
      fields: fieldsOf(table),
      missing,
      questions,
      unknownNames: names.unknown,
      addresses: placer?.asked.slice(0, PREVIEW_ROWS),
      notes,
      counts: {
        add: count("add"),
        change: count("change"),
        remove: count("remove"),
        same: count("same"),
        unusable: unusable.length,
      },
      changes: changes
        .toSorted((a, b) => Number(a.action === "same") - Number(b.action === "same"))
        .slice(0, PREVIEW_ROWS),
      unusable: unusable.sort((a, b) => a.line - b.line).slice(0, PREVIEW_ROWS),
    };
  });
}

async function knownPlaces(tx: Transaction) {
  const query = { where: { lat: { not: null } }, select: { lat: true, lon: true }, take: KNOWN_PLACES };
  const sites = [...(await tx.terminal.findMany(query)), ...(await tx.station.findMany(query))];
  return sites.map(({ lat, lon }) => ({ lat: lat ?? undefined, lon: lon ?? undefined }));
}

function fieldsOf({ columns, spread }: Table<unknown>): Preview["fields"] {
  const fields = Object.entries(columns).map(([key, column]) => ({
    key,
    label: headingOf(column),
    repeats: column.repeats ?? false,
  }));
  return spread ? [...fields, { key: SPREAD, label: spread.label, repeats: true }] : fields;
}

function checkedMapping(table: Table<unknown>, { headers }: Layout, mapping: Mapping): Mapping {
  const fields = fieldsOf(table);
  return headers.map((header, index) => {
    const key = mapping[index] ?? "";
    if (key === "") return key;
    const field = fields.find((each) => each.key === key);
    if (!field) throw new InputError(`mapping: ${table.noun} have no field "${key}".`);
    if (!field.repeats && mapping.indexOf(key) < index)
      throw new InputError(`mapping: two columns are ${field.label}.`);
    // Such a column's header is its product's name, so it cannot do without one.
    return key === SPREAD && header === "" ? "" : key;
  });
}

function columnsOf({ headers, body, mapping }: Layout): Preview["columns"] {
  const top = body.slice(0, 50);
  return headers.map((header, index) => {
    const texts = top.map(({ cells }) => textOf(cells[index]).slice(0, 60)).filter(Boolean);
    return { header, samples: texts.slice(0, SAMPLES), field: mapping[index] };
  });
}
