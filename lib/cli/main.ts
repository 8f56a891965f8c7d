import { readdirSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { version } from "../../package.json";
import { InputError } from "../domain/model/input-error";
import { HttpError } from "../server/http/http-error";
import { SetupError } from "../server/system/setup-error";

const BAD_INPUT = 2;
const FAILED = 1;

/**
 * The bundler turns each file here that exports `register<Name>` into `command-<name>.js`. Only the command that was
 * asked for is loaded, so that `solve` never waits for the web server's code.
 */
async function registerCommands(program: Command, wanted: string | undefined): Promise<void> {
  const all = readdirSync(new URL(".", import.meta.url)).filter((file) => /^command-.+\.js$/.test(file));
  const named = all.filter((file) => file === `command-${wanted}.js`);
  for (const file of named.length > 0 ? named : all) {
    const exported: Record<string, (program: Command) => void> = await import(new URL(file, import.meta.url).href);
    for (const [name, register] of Object.entries(exported)) {
      if (name.startsWith("register")) register(program);
    }
  }
}

/** Says what went wrong, and gives the exit code. Only a fault of our own gets a stack trace. */
function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  const isExplained = error instanceof InputError || error instanceof SetupError || error instanceof HttpError;
  console.error(isExplained ? error.message : error);
  return error instanceof InputError || error instanceof HttpError ? BAD_INPUT : FAILED;
}

// A reader such as `head` may close the pipe before it has had everything.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : report(error)));

const program = new Command("ullage").description("Plans fuel deliveries.").version(version).exitOverride();
try {
  await registerCommands(program, process.argv[2]);
  await program.parseAsync();
} catch (error) {
  process.exitCode = report(error);
}
