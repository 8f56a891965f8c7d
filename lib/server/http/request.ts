import type { z } from "zod";
import { HttpError } from "./http-error";

export const MEGABYTE = 1024 * 1024;
export const DEFAULT_MAX_BYTES = MEGABYTE;
const MAX_ISSUES = 50;

/** Reads the body, and gives up as soon as it is known to be too large. */
export async function readBytes(request: Request, maxBytes: number): Promise<Uint8Array> {
  const tooLarge = () => new HttpError(413, `The request is larger than the limit of ${maxBytes / MEGABYTE} MB.`);
  if (Number(request.headers.get("content-length")) > maxBytes) throw tooLarge();
  const reader = request.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  while (reader) {
    const { done, value } = await reader.read();
    if (done) break;
    size += value.length;
    if (size > maxBytes) throw tooLarge();
    chunks.push(value);
  }
  return Buffer.concat(chunks);
}

/** An empty body reads as `undefined`, which an optional schema accepts. */
export function parseJson(bytes: Uint8Array): unknown {
  if (bytes.length === 0) return undefined;
  try {
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch (error) {
    throw new HttpError(400, `The body is not JSON in UTF-8: ${(error as Error).message}.`);
  }
}

/** Checks one part of a request. The message names the first fault; `details.issues` lists them, each with its place. */
export function validate<Schema extends z.ZodType>(schema: Schema, value: unknown, part: string): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const issues = result.error.issues
    .slice(0, MAX_ISSUES)
    .map((issue) => ({ path: issue.path.map(String).join("."), message: issue.message }));
  const others = result.error.issues.length - 1;
  const first = `${issues[0].path || part}: ${issues[0].message}`;
  throw new HttpError(400, others > 0 ? `${first} (and ${others} more)` : first, { issues });
}
