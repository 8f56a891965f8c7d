// The stations, terminals and products that other tables' rows refer to.

import { may } from "../../../domain/access/roles";
import { DEFAULT_KG_PER_LITRE } from "../../../domain/model/fuel";
import { LIMITS } from "../../../domain/model/limits";
import { amountText, QUANTITIES } from "../../../domain/model/numbers";
import { stationLabels } from "../../../domain/model/station-labels";
import { plainWords, quoted } from "../../../files/import/plain-words";
import { RowError } from "../../../files/import/table";
import { listProducts, saveProducts } from "../../company/products";
import { listStations } from "../../company/stations";
import { listTerminals } from "../../company/terminals";
import type { Transaction } from "../../db/client";
import { newId } from "../../db/rows";
import type { ImportContext } from "../store";

export async function namedStations(tx: Transaction) {
  const stations = await listStations(tx);
  const labels = stationLabels(stations);
  return stations.map((station) => ({ ...station, label: labels.get(station.id) ?? station.id }));
}

export async function namedTerminals(tx: Transaction) {
  return labelled(await listTerminals(tx));
}

export const labelled = <Item extends { name: string }>(records: Item[]) =>
  records.map((each) => ({ ...each, label: each.name }));

export const byId = <Item extends { id: string }>(items: Item[]) => new Map(items.map((item) => [item.id, item]));

export async function productNames(tx: Transaction): Promise<Map<string, string>> {
  return new Map((await listProducts(tx)).map(({ id, name }) => [id, name]));
}

export async function stationReferences({ tx, names }: ImportContext) {
  const named = await namedStations(tx);
  const stations = byId(named);
  const findText = names.finder("station", named);
  const byCode = new Map(named.map((station) => [station.code?.toLowerCase(), station.id]));
  /** The id decides, where the file has one that we know. */
  const find = (row: { station: string; stationId?: string }, line: number) =>
    (row.stationId && byCode.get(row.stationId.toLowerCase())) || findText(row.station, line);
  return { stations, find };
}

const USUAL_DENSITIES: [RegExp, number][] = [
  [/diesel|gas ?oil|gasoleo|gasolio|gazole|derv|heizol|heating oil|\bon\b|\bb7\b/, 0.84],
  [/petrol|gasolin|benzin|benzyn|essence|unleaded|super|\b(e5|e10|(sp|pb|ron)? ?9[1-8])\b/, 0.75],
  [/ad ?blue/, 1.09],
];

const densityOf = (name: string) =>
  USUAL_DENSITIES.find(([words]) => words.test(plainWords(name)))?.[1] ?? DEFAULT_KG_PER_LITRE;

const digitsOf = (text: string) => text.replace(/\D/g, "");

/** A product that is not there yet is added, if the role may add products, unless it looks like a slip. */
export async function productReferences({ tx, by, role, names, review }: ImportContext) {
  const products = await productNames(tx);
  const added: { id: string; name: string; kgPerLitre: number }[] = [];
  const stored = [...products].map(([id, name]) => ({ id, name, label: name }));
  const find = names.finder("product", stored, {
    couldBe: (text, label) => !digitsOf(text) || !digitsOf(label) || digitsOf(text) === digitsOf(label),
    add: may(role, "fleet") ? add : undefined,
    whoAdds: "A manager can add it under Fleet",
  });

  function add(name: string) {
    if (products.size >= LIMITS.products) {
      throw new RowError(`${quoted(name)} would be one more than the limit of ${LIMITS.products} products`);
    }
    const product = { id: newId("product"), name, kgPerLitre: densityOf(name) };
    added.push(product);
    products.set(product.id, name);
    return product.id;
  }

  /** Tells of the new products that usable rows have, and returns the step that saves them. */
  function keep(usedIds: (string | undefined)[]): () => Promise<unknown> {
    const used = new Set(usedIds);
    const kept = added.filter(({ id }) => used.has(id));
    if (kept.length === 0) return async () => {};
    const list = kept
      .map(({ name, kgPerLitre }) => `${name} (${amountText(kgPerLitre, QUANTITIES.density)})`)
      .join(", ");
    review.note(`New products: ${list}. These are usual densities; you can change them under Fleet.`);
    return () => saveProducts(kept, by, tx);
  }

  return { products, find, keep };
}
