import { InputError } from "../../domain/model/input-error";

export interface Row {
  line: number;
  values: number[];
}

const FIELDS = [
  "NAME",
  "COMMENT",
  "TYPE",
  "DIMENSION",
  "EDGE_WEIGHT_TYPE",
  "EDGE_WEIGHT_FORMAT",
  "NODE_COORD_TYPE",
  "DISPLAY_DATA_TYPE",
  "VEHICLES",
  "DISTANCE",
] as const;

/** These may be one value for all, as `CAPACITY: 200`, or a value for each, as `CAPACITY_SECTION`. */
const FIELDS_OR_SECTIONS = [
  "CAPACITY",
  "SERVICE_TIME",
  "VEHICLES_MAX_DURATION",
  "VEHICLES_MAX_DISTANCE",
  "VEHICLES_MAX_RELOADS",
  "VEHICLES_FIXED_COST",
  "VEHICLES_UNIT_DISTANCE_COST",
] as const;

const SECTIONS = [
  "NODE_COORD",
  "DISPLAY_DATA",
  "EDGE_WEIGHT",
  "DEMAND",
  "DEPOT",
  "TIME_WINDOW",
  "RELEASE_TIME",
  "VEHICLES_DEPOT",
  "VEHICLES_RELOAD_DEPOT",
  "VEHICLES_ALLOWED_CLIENTS",
] as const;

export type EitherName = (typeof FIELDS_OR_SECTIONS)[number];
export type FieldName = (typeof FIELDS)[number] | EitherName;
export type SectionName = (typeof SECTIONS)[number] | EitherName;

const KNOWN_FIELDS = new Set<string>([...FIELDS, ...FIELDS_OR_SECTIONS]);
const KNOWN_SECTIONS = new Set<string>([...SECTIONS, ...FIELDS_OR_SECTIONS]);
const KEY_LINE = /^([A-Za-z][A-Za-z_]*)\s*:?\s*(.*)$/;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export const faultAt = (line: number, cause: string) => new InputError(`line ${line}: ${cause}`);

function numberAt(line: number, word: string): number {
  if (NUMBER.test(word) && Number.isFinite(Number(word))) return Number(word);
  throw faultAt(line, `expected a number, found "${word.slice(0, 40)}"`);
}

/** A VRPLIB file's fields and sections, with the line that each came from. */
export class VrplibFile {
  private readonly fields = new Map<string, { line: number; text: string }>();
  private readonly sections = new Map<string, { line: number; rows: Row[] }>();

  constructor(text: string) {
    let rows: Row[] | undefined;
    for (const [index, written] of text.split(/\r\n|\r|\n/).entries()) {
      const line = index + 1;
      const content = written.trim();
      if (content === "" || content.startsWith("#")) continue;
      const [, key, value] = content.match(KEY_LINE) ?? [];
      if (key?.toUpperCase() === "EOF") break;
      if (key) rows = this.open(key.toUpperCase(), value, line);
      else if (rows) rows.push({ line, values: content.split(/\s+/).map((word) => numberAt(line, word)) });
      else throw faultAt(line, `expected "KEY: value" or the name of a section, found "${content.slice(0, 40)}"`);
    }
  }

  private open(key: string, text: string, line: number): Row[] | undefined {
    const name = key.replace(/_SECTION$/, "");
    const isSection = name !== key;
    if (!(isSection ? KNOWN_SECTIONS : KNOWN_FIELDS).has(name)) {
      throw faultAt(line, `${key} is not supported, and leaving it out might change the problem`);
    }
    const earlier = (isSection ? this.sections : this.fields).get(name);
    if (earlier && name !== "COMMENT") throw faultAt(line, `${key} was already given on line ${earlier.line}`);
    if (!isSection) {
      this.fields.set(name, { line, text });
      return undefined;
    }
    if (text) throw faultAt(line, `the rows of ${key} must start on the next line`);
    const rows: Row[] = [];
    this.sections.set(name, { line, rows });
    return rows;
  }

  text(name: FieldName): string | undefined {
    return this.fields.get(name)?.text;
  }

  /** An error about a field, at its line if it is there. */
  fault(name: FieldName, cause: string): InputError {
    const field = this.fields.get(name);
    return field ? faultAt(field.line, `${name} ${cause}`) : new InputError(`${name} is missing`);
  }

  number(name: FieldName): number | undefined {
    const field = this.fields.get(name);
    if (!field) return undefined;
    const value = numberAt(field.line, field.text);
    if (value < 0) throw this.fault(name, `cannot be negative, found ${value}`);
    return value;
  }

  rows(name: SectionName): Row[] | undefined {
    return this.sections.get(name)?.rows;
  }

  /** A section with a row for each of `count` nodes or vehicles, in order and without their numbers. */
  table(name: SectionName, count: number, columns?: number): Row[] | undefined {
    const section = this.sections.get(name);
    if (!section) return undefined;
    const table = new Array<Row>(count);
    const mayBeNegative = name === "NODE_COORD" || name === "DISPLAY_DATA";
    for (const { line, values: row } of section.rows) {
      const [id, ...values] = row;
      const fault = (cause: string) => faultAt(line, `${name}_SECTION ${cause}`);
      if (!Number.isInteger(id) || id < 1 || id > count)
        throw fault(`expects a number from 1 to ${count}, found ${id}`);
      if (table[id - 1]) throw fault(`already has number ${id}, on line ${table[id - 1].line}`);
      if (columns && values.length !== columns) throw fault(`expects ${columns + 1} numbers, found ${row.length}`);
      if (!mayBeNegative && values.some((value) => value < 0)) throw fault("cannot hold a negative number");
      table[id - 1] = { line, values };
    }
    if (section.rows.length < count) {
      throw faultAt(section.line, `${name}_SECTION has ${section.rows.length} rows of ${count}. Is the file cut off?`);
    }
    return table;
  }

  /** A value for each node or vehicle, from the section of this name or else from the field. */
  each(name: EitherName, count: number): (number | undefined)[] {
    return this.table(name, count, 1)?.map(({ values }) => values[0]) ?? new Array(count).fill(this.number(name));
  }
}
