import { statSync, writeFileSync } from "node:fs";
import { Argument, type Command, InvalidArgumentError, Option } from "commander";
import { dateToDay } from "../domain/model/calendar";
import { InputError } from "../domain/model/input-error";
import { listText } from "../domain/model/words";
import { SPREAD } from "../files/import/guess-columns";
import { findLayout, type Layout } from "../files/import/layout";
import { nameKey, quoted } from "../files/import/plain-words";
import { asOrders, asSites, asTrucks } from "../files/import/printed";
import { isOpen, type Question, questioner } from "../files/import/question";
import { readTable } from "../files/import/read-table";
import type { Table } from "../files/import/table";
import { calendarTable } from "../files/import/tables/calendar";
import { driversTable } from "../files/import/tables/drivers";
import { matrixTable } from "../files/import/tables/matrix";
import { ordersTable } from "../files/import/tables/orders";
import { stationsTable, terminalsTable } from "../files/import/tables/sites";
import { supplyTable } from "../files/import/tables/supply";
import { tanksTable } from "../files/import/tables/tanks";
import { ticketsTable } from "../files/import/tables/tickets";
import { trucksTable } from "../files/import/tables/trucks";
import { checkFileSize } from "../files/sheets/limits";
import { readSheets } from "../files/sheets/read";
import { readInputFile } from "./input-file";
import { checkNotInput, refuseUnwritable } from "./output-file";

type Options = { encoding?: string; headerLine?: number; column?: string[]; out?: string } & Record<string, unknown>;
type Source = { file: string; bytes: Uint8Array };
type Reader = (source: Source, options: Options) => unknown[];

const reader =
  <Row>(table: Table<Row>, print: (rows: Row[]) => unknown[] = (rows) => rows): Reader =>
  (source, options) =>
    print(readRows(table, source, options));

const READERS: Record<string, Reader> = {
  stations: reader(stationsTable, asSites),
  terminals: reader(terminalsTable, asSites),
  orders: reader(ordersTable, asOrders),
  trucks: reader(trucksTable, asTrucks),
  tanks: reader(tanksTable),
  matrix: reader(matrixTable),
  drivers: reader(driversTable),
  supply: reader(supplyTable),
  calendar: reader(calendarTable),
  tickets: reader(ticketsTable),
};

/** Each answers the importer's question of the same name. */
const ANSWER_FLAGS = [
  new Option("--sheet <name>", "the workbook's sheet"),
  new Option("--decimal <mark>", "what decimals follow, when 1,500 could be either").choices(["point", "comma"]),
  new Option("--dates <order>", "whether 03/04 has the day or the month first").choices(["dmy", "mdy"]),
  new Option("--times <kind>", "whether 0.25 is 00:25 or Excel's 06:00").choices(["clock", "excel"]),
  new Option("--gallons <kind>", "which gallons").choices(["us", "imperial"]),
  new Option("--swapped <answer>", "swap a file's latitude and longitude that look swapped").choices(["yes", "no"]),
  new Option("--swapped-rows <answer>", "the same, for single rows").choices(["yes", "no"]),
  new Option("--hidden <answer>", "read a workbook's hidden rows too").choices(["yes", "no"]),
  new Option("--unplaced <answer>", "read stations from a file with no positions").choices(["yes"]),
];

export function registerRead(program: Command): void {
  const command = program
    .command("read")
    .description("print, as JSON, what the importer reads from a CSV, a workbook or GeoJSON; saves nothing")
    .addArgument(new Argument("<table>").choices(Object.keys(READERS)))
    .argument("<file>")
    .option("--column <field=header...>", "say which column a field is, by header or number; field= leaves it out")
    .option("--header-line <n>", "the line of the header, or 0 for none", lineNumber)
    .option("--encoding <name>", "the code page, such as windows-1250")
    .option("--out <file>", "write to this file");
  for (const flag of ANSWER_FLAGS) command.addOption(flag);
  command.action((table: string, file: string, options: Options) => {
    if (options.out) refuseUnwritable(options.out);
    checkNotInput(options.out, file);
    naming(file, () => checkFileSize(statSync(file, { throwIfNoEntry: false })?.size ?? 0));
    const bytes = readInputFile(file);
    const rows = naming(file, () => READERS[table]({ file, bytes }, options)).map((row) => `  ${JSON.stringify(row)}`);
    const text = rows.length > 0 ? `[\n${rows.join(",\n")}\n]\n` : "[]\n";
    if (options.out) writeFileSync(options.out, text);
    else process.stdout.write(text);
  });
}

/** Puts the file's name before what is wrong with it. */
function naming<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${file}: ${error.message}`) : error;
  }
}

function lineNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a line number.");
  return Number(text);
}

function readRows<Row>(table: Table<Row>, { file, bytes }: Source, options: Options): Row[] {
  const { sheets, codePage } = readSheets(bytes, options.encoding);
  const answers = ANSWER_FLAGS.map((flag) => [flag.name(), options[flag.attributeName()]]);
  const { ask, questions } = questioner(Object.fromEntries(answers));
  if (options.sheet && !sheets.some(({ name }) => name === options.sheet)) {
    throw new InputError(`There is no sheet ${quoted(String(options.sheet))}.`);
  }
  const layout = findLayout(table, sheets, ask, options.headerLine);
  for (const choice of options.column ?? []) chooseColumn(table, layout, choice);
  const reading = readTable(table, layout, { ask, knownPlaces: [], today: dateToDay(new Date()) });

  const open = questions.filter(isOpen);
  if (open.length > 0) throw new InputError(open.map(withFlags).join("\n"));
  if (reading.missing.length > 0) throw missingColumn(table, layout, reading.missing);

  const tell = (text: string) => console.error(`${file}: ${text}`);
  if (codePage && !options.encoding)
    tell(`Not valid Unicode: read as ${codePage}. If names look wrong, give --encoding.`);
  const unread = layout.headers.filter((header, index) => header && !layout.mapping[index]);
  if (unread.length > 0) tell(`Columns not read: ${unread.map(quoted).join(", ")}.`);
  reading.notes.forEach(tell);
  for (const { line, cause } of reading.unusable.sort((a, b) => a.line - b.line)) tell(`line ${line}: ${cause}`);
  for (const question of questions) {
    if (question.id !== "sheet" && question.answer === undefined) tell(withFlags(question));
  }
  if (reading.rows.length === 0 && reading.unusable.length > 0) throw new InputError("No row could be used.");
  return reading.rows.map(({ row }) => row);
}

function withFlags({ id, text, options }: Question): string {
  const flag = (value: string) => `--${id} ${/^\w+$/.test(value) ? value : JSON.stringify(value)}`;
  const choices = options.map(({ value, label }) => (label === value ? flag(value) : `${flag(value)} for "${label}"`));
  return `${text} Give ${choices.join(", or ")}.`;
}

function missingColumn(table: Table<unknown>, { headers, headerLine }: Layout, keys: string[]): InputError {
  const found = headers.filter(Boolean).slice(0, 30).map(quoted).join(", ");
  return new InputError(
    `line ${headerLine}: No column for ${listText(
      keys.map((key) => table.columns[key].label),
      9,
    )} among ${found}. ` +
      `Name ${keys.length > 1 ? "them" : "it"} with --column ${keys.map((key) => `${key}=HEADER`).join(" ")}. If there is no header, give --header-line 0 and number the columns.`,
  );
}

function chooseColumn(table: Table<unknown>, { headers, mapping }: Layout, choice: string): void {
  const [key, header = ""] = choice.split(/=(.*)/);
  const keys = [...Object.keys(table.columns), ...(table.spread ? [SPREAD] : [])];
  if (!keys.includes(key)) throw new InputError(`--column ${choice}: the fields are ${keys.join(", ")}.`);
  const takesSeveral = header !== "" && (key === SPREAD || table.columns[key].repeats);
  const replaced = key === table.spread?.heading ? [key, SPREAD] : [key];
  mapping.forEach((other, index) => {
    if (replaced.includes(other) && !takesSeveral) mapping[index] = "";
  });
  if (header === "") return;
  const named = headers.findIndex((other) => nameKey(other) === nameKey(header));
  const index = named === -1 ? Number(header) - 1 : named;
  if (!(index in headers)) throw new InputError(`--column ${choice}: the file has no such column.`);
  mapping[index] = key;
}
