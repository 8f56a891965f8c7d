// `npm run bench -- NAME` runs bench/commands/NAME.ts, which exports `register(command)`. The default is `solver`.
import { readdirSync } from "node:fs";
import { Command } from "commander";
import { InputError } from "../lib/domain/model/input-error";

// This runs from its bundle in dist/bench.
const names = readdirSync(new URL("../../bench/commands", import.meta.url))
  .filter((file) => /^[\w-]+\.ts$/.test(file))
  .map((file) => file.replace(/\.ts$/, ""));
const args = process.argv.slice(2);
const name = names.includes(args[0]) ? args.shift() : "solver";

// The bundler reads this pattern, and bundles every file that matches it.
const { register }: { register(command: Command): void } = await import(`./commands/${name}.ts`);
const command = new Command(`npm run bench -- ${name}`).addHelpText("after", `\nBenchmarks: ${names.join(", ")}`);
register(command);

try {
  await command.parseAsync(args, { from: "user" });
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
