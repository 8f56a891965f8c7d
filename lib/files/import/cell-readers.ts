import { asThousands, DOUBTFUL } from "../../domain/model/numbers";
import type { Cell } from "../sheets/sheet";
import { SPREAD } from "./guess-columns";
import type { Layout } from "./layout";
import { quoted } from "./plain-words";
import type { Ask } from "./question";
import { type Column, type ColumnContext, headingOf, RowError, type Table } from "./table";
import { type DecimalMark, decimalMarkShownBy } from "./values/number";

/** Reads one of the file's columns. */
export type CellReader = { index: number; key: string; column: Column; header: string; read(cell: Cell): unknown };

export function cellReaders(table: Table<unknown>, layout: Layout, ask: Ask, today: string): CellReader[] {
  const { body, headers, mapping, title } = layout;
  const mapped = mapping.flatMap((key, index) => {
    const column = table.columns[key === SPREAD ? (table.spread?.value ?? "") : key];
    return column ? [{ index, key, column, cells: body.map((row) => row.cells[index] ?? "") }] : [];
  });
  const markOfFile = once(() =>
    decimalMarkShownBy(mapped.flatMap(({ column, cells }) => (column.numeric ? [cells] : []))),
  );
  // A square table's headers are places, so only its corner can name a unit.
  const unitHeader = (index: number) =>
    headers[mapping[index] === SPREAD && table.spread?.first ? mapping.indexOf(table.spread.first) : index];

  const readHeaders = mapped.map(({ index }) => headers[index]);
  let asked: { answer?: DecimalMark } | undefined;

  return mapped.map(({ index, key, column, cells }) => {
    const shownMark = once(() => decimalMarkShownBy([cells]) ?? markOfFile());
    const has = once(() => habitsOf(cells));
    const context: ColumnContext = {
      header: unitHeader(index),
      cells,
      headers: readHeaders,
      title: mapping.includes("unit") ? "" : title,
      hasUnitColumn: mapping.includes("unit"),
      today,
      ask,
      decimalMark(doubtful, isBulk) {
        const shown = shownMark();
        // "4,000" beside "1500,5" is no four litres, unless the column has other numbers with three places.
        const isSuspect = isBulk && !has().threePlaces;
        if (shown && !(isSuspect && doubtful.includes(shown))) return shown;
        if (!shown && isSuspect && has().bothMarks) return asThousands(doubtful);
        asked ??= {
          answer: askDecimalMark(ask, doubtful, body[cells.findIndex((cell) => `${cell}`.includes(doubtful))]?.line),
        };
        // Until there is an answer, the preview shows the larger reading.
        return asked.answer ?? asThousands(doubtful);
      },
    };
    const readCell = column.reader(context);
    const name = key === SPREAD || column.repeats ? headers[index] : headingOf(column);
    const read = (cell: Cell) => {
      try {
        return cell === "" ? undefined : readCell(cell);
      } catch (error) {
        throw error instanceof RowError ? new RowError(`${name} ${error.message}`) : error;
      }
    };
    return { index, key, column, header: headers[index], read };
  });
}

function habitsOf(cells: Cell[]) {
  const numbers = cells.flatMap((cell) => (typeof cell === "string" && cell.match(/\d[\d.,]*\d/g)) || []);
  const doubtful = numbers.filter((text) => DOUBTFUL.test(text));
  return {
    threePlaces: numbers.some((text) => /^(0|\d{4,})[.,]\d{3}$|\.\d+,\d{3}$|,\d+\.\d{3}$/.test(text)),
    bothMarks: new Set(doubtful.map(asThousands)).size === 2,
  };
}

function askDecimalMark(ask: Ask, doubtful: string, line?: number): DecimalMark | undefined {
  const [whole, part] = doubtful.split(/[.,]/);
  const meaning = (mark: DecimalMark) => Number(doubtful.includes(mark) ? `${whole}.${part}` : whole + part);
  const answer = ask({
    id: "decimal",
    text: `Which number is ${quoted(doubtful)}${line ? ` on line ${line}` : ""}?`,
    options: [
      { value: "point", label: `${meaning(".")} (decimals follow a point)` },
      { value: "comma", label: `${meaning(",")} (decimals follow a comma)` },
    ],
  });
  if (!answer) return undefined;
  return answer === "comma" ? "," : ".";
}

function once<Value>(compute: () => Value): () => Value {
  let result: { value: Value } | undefined;
  return () => {
    result ??= { value: compute() };
    return result.value;
  };
}
