import type { ProductInput, ProductRecord, ToSave } from "../../domain/model/company";
import { DEFAULT_KG_PER_LITRE } from "../../domain/model/fuel";
import { LIMITS } from "../../domain/model/limits";
import { db, type Transaction } from "../db/client";
import { inTransaction, newId, stampOf, takeTurn, upsertRows } from "../db/rows";
import { HttpError } from "../http/http-error";
import { checkFresh, checkNoOrders, checkUnique, found, listNames } from "./record-checks";

/** Oldest first, so that a product keeps its column and its colour when others are added. */
export async function listProducts(tx: Transaction = db()): Promise<ProductRecord[]> {
  const rows = await tx.product.findMany({ orderBy: [{ createdAt: "asc" }, { name: "asc" }] });
  return rows.map((row) => ({ ...stampOf(row), name: row.name, kgPerLitre: row.kgPerLitre }));
}

export async function getProduct(id: string, tx: Transaction = db()): Promise<ProductRecord> {
  const product = (await listProducts(tx)).find((product) => product.id === id);
  return found(product, "product");
}

/** Adds or replaces products, and returns their ids in the same order. */
export function saveProducts(products: ToSave<ProductInput>[], by: string, tx?: Transaction): Promise<string[]> {
  return inTransaction(tx, async (tx) => {
    await takeTurn(tx, "products");
    const stored = await listProducts(tx);
    checkFresh("product", products, stored);
    checkUnique("product", "name", products, stored);
    const rows = products.map(({ id = newId("product"), name, kgPerLitre = DEFAULT_KG_PER_LITRE }) => {
      return { id, name, kgPerLitre, updatedAt: new Date(), updatedBy: by };
    });
    if (new Set([...stored, ...rows].map(({ id }) => id)).size > LIMITS.products) {
      throw new HttpError(422, `There can be ${LIMITS.products} products at most.`);
    }
    await upsertRows(tx, "Product", ["id"], rows);
    return rows.map(({ id }) => id);
  });
}

export function removeProduct(id: string, { withOrders = false } = {}, tx?: Transaction): Promise<void> {
  return inTransaction(tx, async (tx) => {
    const { name } = await getProduct(id, tx);
    const where = { compartments: { some: { OR: [{ productId: id }, { products: { has: id } }] } } };
    const trucks = await tx.truck.findMany({ where, orderBy: { name: "asc" } });
    if (trucks.length > 0) {
      throw new HttpError(409, `Compartments are kept for ${name} on ${listNames(trucks)}. Change those first.`);
    }
    if (!withOrders) checkNoOrders(name, await tx.order.count({ where: { productId: id } }));
    await tx.product.delete({ where: { id } });
  });
}
