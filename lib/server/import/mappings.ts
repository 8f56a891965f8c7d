import { createHash } from "node:crypto";
import { db, type Transaction } from "../db/client";

const hashOf = (headers: string[]) => createHash("sha256").update(JSON.stringify(headers).toLowerCase()).digest("hex");

/** The columns that were last chosen for a file with these headers. */
export async function rememberedMapping(tableName: string, headers: string[]): Promise<string[] | undefined> {
  const where = { tableName_headersHash: { tableName, headersHash: hashOf(headers) } };
  return (await db().importMapping.findUnique({ where }))?.mapping;
}

export async function rememberMapping(
  tableName: string,
  headers: string[],
  mapping: string[],
  by: string,
  tx: Transaction,
): Promise<void> {
  const key = { tableName, headersHash: hashOf(headers) };
  const update = { mapping, updatedAt: new Date(), updatedBy: by };
  await tx.importMapping.upsert({ where: { tableName_headersHash: key }, create: { ...key, ...update }, update });
}
