import type { Cell } from "../sheets/sheet";
import { SPREAD } from "./guess-columns";
import type { Layout } from "./layout";
import { quoted } from "./plain-words";
import type { Ask } from "./question";
import { type Column, type ColumnContext, RowError, type Table } from "./table";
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
  let askedMark: DecimalMark | undefined;

  return mapped.map(({ index, key, column, cells }) => {
    const shownMark = once(() => decimalMarkShownBy([cells]) ?? markOfFile());
    const context: ColumnContext = {
      header: unitHeader(index),
      cells,
      headers: readHeaders,
      title: mapping.includes("unit") ? "" : title,
      today,
      ask,
      decimalMark(doubtful) {
        const shown = shownMark();
        if (shown) return shown;
        askedMark ??= askDecimalMark(
          ask,
          doubtful,
          body[cells.findIndex((cell) => `${cell}`.includes(doubtful))]?.line,
        );
        return askedMark;
      },
    };
    const readCell = column.reader(context);
    const name = key === SPREAD || column.repeats ? headers[index] : column.label;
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

function askDecimalMark(ask: Ask, doubtful: string, line?: number): DecimalMark {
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
  // Until there is an answer, the preview shows the larger reading.
  if (!answer) return doubtful.includes(",") ? "." : ",";
  return answer === "comma" ? "," : ".";
}

function once<Value>(compute: () => Value): () => Value {
  let result: { value: Value } | undefined;
  return () => {
    result ??= { value: compute() };
    return result.value;
  };
}
