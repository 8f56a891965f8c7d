import { accessSync, constants, existsSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../domain/model/input-error";

/** Finds out before the work, not after it, that `--out` could not be written. */
export function refuseUnwritable(out: string): void {
  const refusal = (cause: string) => new InputError(`--out ${out}: ${cause}`);
  const exists = existsSync(out);
  if (exists && statSync(out).isDirectory()) throw refusal("this is a folder, not a file");
  if (!exists && !existsSync(dirname(out))) throw refusal(`there is no folder ${dirname(out)}`);
  try {
    accessSync(exists ? out : dirname(out), constants.W_OK);
  } catch {
    throw refusal("you have no permission to write there");
  }
}

/** For a command whose result is another kind of file than the one that it reads. */
export function checkNotInput(out: string | undefined, input: string): void {
  const [a, b] = [out ?? "", input].map((path) => statSync(path, { throwIfNoEntry: false }));
  if (a?.isFile() && a.ino === b?.ino && a.dev === b.dev) {
    throw new InputError(`--out would write over ${input}, which is the file being read. Choose another name.`);
  }
}
