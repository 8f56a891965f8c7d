import Papa from "papaparse";
import { InputError } from "../../domain/model/input-error";
import { cellKey } from "../../domain/model/order-book";
import { UNIT_NAMES } from "../../domain/model/words";
import { namesTotal } from "../../files/import/totals";
import { unitIn, withoutVolumeUnit } from "../../files/import/values/units";
import { readLitres } from "./litres";
import type { Area } from "./selection";

export type Heading = { id: string; name: string; code?: string };
export type Pasted = { station: string; product: string; litres: number };

export interface PasteTarget {
  /** The rows in view, in their order. */
  rows: Heading[];
  /** Every station, for a block that names its own. */
  stations: Heading[];
  products: Heading[];
  area: Area;
}

const fold = (text: string) => text.trim().replace(/\s+/g, " ").toLowerCase();

function finder(headings: Heading[]): (text: string) => Heading | undefined {
  const byName = headings.map((heading) => [fold(heading.name), heading] as const);
  const byCode = headings.flatMap((heading) => (heading.code ? [[fold(heading.code), heading] as const] : []));
  const index = new Map([...byName, ...byCode]);
  return (text) => index.get(fold(text));
}

function refuse(cause: string): never {
  throw new InputError(`Nothing was pasted. ${cause}`);
}

function cell(station: Heading, product: Heading, text: string): Pasted {
  const litres = readLitres(text);
  if (litres === undefined)
    refuse(`“${text.slice(0, 40)}” for ${station.name}, ${product.name} is no quantity in ${UNIT_NAMES.litres}.`);
  return { station: station.id, product: product.id, litres };
}

/**
 * Reads a block copied from a spreadsheet, all or nothing. Quantities land from the selected cell on, and a single one
 * fills the selection. A first column of stations, or a first row of products, is matched by name instead.
 */
export function readPaste(text: string, target: PasteTarget): Pasted[] {
  const { rows, products, area } = target;
  const block = Papa.parse<string[]>(text.replace(/\r?\n$/, ""), { delimiter: "\t" }).data;
  if (block.length === 0) block.push([""]);
  const firstProduct = Math.max(0, area.left - 1);
  if (block.length === 1 && block[0].length === 1) {
    const selected = products.slice(firstProduct, area.right);
    if (selected.length === 0) refuse("Select a cell under a product.");
    return rows
      .slice(area.top, area.bottom + 1)
      .flatMap((row) => selected.map((product) => cell(row, product, block[0][0])));
  }

  const byName = finder(products);
  const findProduct = (name: string) => byName(name) ?? byName(inLitres(name));
  const findStation = finder(target.stations);
  const heading = block[0].some(findProduct) ? block.shift() : undefined;
  const startsWithName = ([first]: string[]) => readLitres(first) === undefined && findStation(first);
  // A code may look like a quantity, so codes count only where the block's place or heading says that they are meant.
  const namesStations = heading ? !findProduct(heading[0]) : area.left === 0 || block.some(startsWithName);
  const skip = namesStations ? 1 : 0;
  const columns = heading
    ? heading
        .slice(skip)
        .map((name) => findProduct(name) ?? (isTotal(name) ? undefined : refuse(`“${name}” is no product.`)))
    : products.slice(firstProduct);

  const pasted = new Map<string, Pasted>();
  for (const [index, line] of block.entries()) {
    const isBlank = line.every((text) => text.trim() === "");
    if (namesStations && (isBlank || (isTotal(line[0]) && !findStation(line[0])))) continue;
    const station = namesStations ? findStation(line[0]) : rows[area.top + index];
    if (!station && isBlank) continue;
    if (!station)
      refuse(
        namesStations
          ? `“${line[0].slice(0, 40)}” is no station's name or code.`
          : "The block runs past the last station.",
      );
    for (const [column, text] of line.slice(skip).entries()) {
      if (column >= columns.length && text.trim() !== "") refuse("The block runs past the last product.");
      const product = columns[column];
      if (!product) continue;
      const quantity = cell(station, product, text);
      if (pasted.has(cellKey(quantity))) refuse(`${station.name}, ${product.name} is in the block twice.`);
      pasted.set(cellKey(quantity), quantity);
    }
  }
  return [...pasted.values()];
}

/** "Diesel, L" is "Diesel". Any other unit stays, so that it is refused. */
const inLitres = (heading: string) => (unitIn(heading, "volume")?.size === 1 ? withoutVolumeUnit(heading) : heading);
const isTotal = (heading: string) => fold(heading) === "" || namesTotal(withoutVolumeUnit(heading));

/** Cells as text that a spreadsheet pastes as a block. A name that looks like a formula stays text. */
export const writeBlock = (cells: string[][]) => Papa.unparse(cells, { delimiter: "\t", escapeFormulae: true });
