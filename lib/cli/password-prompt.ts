import { createInterface } from "node:readline/promises";
import { Writable } from "node:stream";
import { text } from "node:stream/consumers";
import { InputError } from "../domain/model/input-error";

const INTERRUPTED = 130;

/** Asks twice on a terminal, showing nothing, or reads a line of piped input. An argument would show in `ps`. */
export async function askForPassword(): Promise<string> {
  if (!process.stdin.isTTY) return (await text(process.stdin)).split(/\r?\n/)[0];
  const silence = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: silence, terminal: true, historySize: 0 });
  terminal.on("SIGINT", () => process.exit(INTERRUPTED));
  const lines = terminal[Symbol.asyncIterator]();
  const ask = async (prompt: string): Promise<string> => {
    process.stderr.write(prompt);
    const { value = "" } = await lines.next();
    process.stderr.write("\n");
    return value;
  };
  const [password, again] = [await ask("Password: "), await ask("The same again: ")];
  terminal.close();
  if (password !== again) throw new InputError("The two passwords differ. Nothing was changed.");
  return password;
}
