import type { Measure } from "../../domain/model/units";
import { headingIn } from "../sheets/own-units";
import type { Cell } from "../sheets/sheet";
import type { OutputCell } from "../sheets/write";
import type { Ask } from "./question";

/** Thrown by a column or a row builder. The row is listed as unusable, with this cause, and the rest are read. */
export class RowError extends Error {}

/** What a column may look at to decide how its cells are written. */
export type ColumnContext = {
  header: string;
  cells: Cell[];
  /** The headers of all the columns that are read. */
  headers: string[];
  /** The text above the header, which may name a unit. */
  title: string;
  /** A column of the file gives each row's unit. */
  hasUnitColumn: boolean;
  /** Where a date without a year is looked for. */
  today: string;
  ask: Ask;
  /** The decimal mark, for a number that could be read both ways. It asks when the file gives no sign. */
  decimalMark(doubtful: string, isBulk?: boolean): "." | ",";
};

export type Column<Value = unknown> = {
  /** Its header in templates and exports, and its name in messages. */
  label: string;
  /** Other headers that mean it, best first, with commas between. Case, accents and units make no difference. */
  words?: string;
  /** Headers that it takes only when nothing better is there. */
  hints?: string;
  /** For headers too varied to list. It sees lower-case words without accents. */
  pattern?: RegExp;
  /** Failing all else, it takes the one header that has one of its `words` among others, unless this matches it. */
  among?: { unless: RegExp };
  /** True for a header that it takes only if no other will do. */
  isLastResort?(header: string): boolean;
  /** False when cells under a matching header are plainly something else. It sees the ones that are not blank. */
  fits?(texts: string[], header: string): boolean;
  /** The file must have this column, and each row a value in it. */
  required?: boolean;
  /** Several of the file's columns may be this one, as in "Compartment 1", "Compartment 2". Its values are lists. */
  repeats?: boolean;
  /** Another way to write what other columns hold. Templates leave it out, and so do exports that do not need it. */
  alternative?: boolean;
  /** What its amounts are, if they change with the company's units. Its label has the metric unit, or none. */
  measure?: Measure;
  /** Its cells show which decimal mark the file uses. */
  numeric?: boolean;
  /** Makes the function that reads one cell. That never sees a blank one. */
  reader(context: ColumnContext): (cell: Cell) => Value | undefined;
};

/** A column's header in the company's units. */
export const headingOf = ({ label, measure }: Pick<Column, "label" | "measure">) => headingIn(label, measure);

type ValueOf<C> = C extends Column<infer Value> ? Value : never;
export type Values<Columns> = {
  [Key in keyof Columns]: Columns[Key] extends { required: true }
    ? ValueOf<Columns[Key]>
    : ValueOf<Columns[Key]> | undefined;
};

export type Lined<Row> = { line: number; row: Row };
export type Unusable = { line: number; cause: string };

/** What a look at all the rows together can do. */
export type Review = {
  ask: Ask;
  /** Where the company's other sites are. Empty on the command line. */
  knownPlaces: { lat?: number; lon?: number }[];
  /** A site with an address and no position is kept, to be placed by it. */
  placesAddresses?: boolean;
  /** Whether the file has this column. */
  has(key: string): boolean;
  reject(line: number, cause: string): void;
  note(text: string): void;
};

/** The layout with a column for each product or place: each such cell is a row of its own. */
export type Spread = {
  /** The column that the header of such a cell stands for, and the one that its content stands for. */
  heading: string;
  value: string;
  /** What the preview calls such a column. */
  label: string;
  /** The column that the first one is, whatever its header says. */
  first?: string;
  accepts(header: string): boolean;
  /** The product's or place's name in a header. */
  nameIn(header: string): string;
  /** Cells that stand for no row, besides blank ones. */
  skips?: RegExp;
};

/** How to read one kind of file. It knows nothing of the database. */
export type Table<Row, Columns = Record<string, Column>> = {
  /** Its name in addresses and on the command line. */
  name: string;
  /** What its rows are called: "stations". */
  noun: string;
  columns: Columns;
  /** Words that may stand beside a column's own in a header, as "station" does in "Station name". */
  subject?: string;
  /** The file needs at least one of these columns. */
  needsOneOf?: string[];
  spread?: Spread;
  /** Builds a row, or throws a RowError. Nothing means that the line holds no row. */
  row(values: Values<Columns>): Row | undefined;
  /** Looks at all the rows together: for repeats, say. */
  review?(rows: Lined<Row>[], review: Review): Lined<Row>[];
  /** The template's rows, by column key. */
  examples: Record<string, OutputCell>[];
};

/** Gives `row` the types of its own columns. */
export function defineTable<Row, Columns extends Record<string, Column>>(table: Table<Row, Columns>): Table<Row> {
  return table as unknown as Table<Row>;
}

export function required<Value>(column: Column<Value>): Column<Value> & { required: true } {
  return { ...column, required: true };
}

/** Keeps the first row of each key, and lists the later ones as unusable. Rows without a key all stay. */
export function withoutRepeats<Row>(
  rows: Lined<Row>[],
  review: Pick<Review, "reject">,
  keyOf: (row: Row) => string | undefined,
  describe: (row: Row) => string,
): Lined<Row>[] {
  const firstLines = new Map<string, number>();
  return rows.filter(({ line, row }) => {
    const key = keyOf(row);
    if (key === undefined) return true;
    const first = firstLines.get(key);
    if (first === undefined) firstLines.set(key, line);
    else review.reject(line, `${describe(row)} is already on line ${first}`);
    return first === undefined;
  });
}

/** The object without its undefined fields, or nothing when it has no others. */
export function unlessEmpty<Fields extends object>(fields: Fields): Fields | undefined {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  return given.length > 0 ? (Object.fromEntries(given) as Fields) : undefined;
}
