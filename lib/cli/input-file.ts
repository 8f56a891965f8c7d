import { readFileSync, statSync } from "node:fs";
import { InputError } from "../domain/model/input-error";
import { LIMITS } from "../domain/model/limits";
import { figure } from "../domain/model/words";
import { parseJson } from "../files/json";
import { decodeText, firstLineNotUnicode } from "../files/text";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "this is a folder, not a file",
  EACCES: "you have no permission to read it",
};

const megabytes = (bytes: number) => `${figure(Math.ceil(bytes / 1e6))} MB`;

/** The bytes of a file named on the command line, or an `InputError` that says why they cannot be had. */
export function readInputFile(path: string): Uint8Array {
  let size: number;
  try {
    size = statSync(path).size;
    if (size <= LIMITS.fileBytes) return readFileSync(path);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError(`${path}: ${CAUSES[code] ?? message}`);
  }
  throw new InputError(`${path}: the file has ${megabytes(size)}, but the limit is ${megabytes(LIMITS.fileBytes)}`);
}

/** JSON must be Unicode. To guess at a code page would garble names and ids without a word. */
export function readTextFile(path: string): string {
  const bytes = readInputFile(path);
  const text = decodeText(bytes);
  const line = /^\s*\{/.test(text) && firstLineNotUnicode(bytes);
  if (line) throw new InputError(`${path}: line ${line}: this is not UTF-8 or UTF-16 text. Save the file as UTF-8`);
  return text;
}

export const readJsonFile = (path: string): unknown => parseJson(readTextFile(path), path);
