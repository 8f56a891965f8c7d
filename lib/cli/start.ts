import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Command, InvalidArgumentError, Option } from "commander";
import { withDatabase } from "../db/open";
import { keepDemoUntil } from "../server/demo-keeper";
import { listen } from "../server/web";
import { isCheckout, packageRoot } from "../system/paths";
import { stopRequests, whenAborted } from "../system/shutdown";
import { dataOption } from "./data-option";

type StartOptions = { port: number; host: string; data?: string; demo: boolean; dev?: boolean };

export function registerStart(program: Command): void {
  program
    .command("start")
    .description("run the console")
    .addOption(
      new Option("--port <number>", "the port to listen on; 0 takes any free one")
        .env("PORT")
        .default(3000)
        .argParser(parsePort),
    )
    .option("--host <address>", "the address to listen on; any but loopback turns sign-in on", "127.0.0.1")
    .addOption(dataOption())
    .option("--no-demo", "do not load the demo into a new database")
    .addOption(new Option("--dev", "reload as the sources change").hideHelp())
    .action(start);
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError("A port is a number up to 65535.");
  return Number(text);
}

async function buildIfStale(): Promise<void> {
  const { prepareWeb } = await import(pathToFileURL(join(packageRoot(), "bin/prepare/web.js")).href);
  await prepareWeb();
}

async function start({ port, host, data, demo, dev = false }: StartOptions): Promise<void> {
  const web = await listen(host, port);
  try {
    if (isCheckout() && !dev) await buildIfStale();
    const stop = stopRequests();
    await withDatabase({ data }, async () => {
      if (demo) await keepDemoUntil(stop);
      await web.serve({ dev });
      console.log(`Ullage is running at http://${host}:${web.port}`);
      await whenAborted(stop);
      await web.close();
    });
  } catch (error) {
    await web.close();
    throw error;
  }
  // Next.js leaves timers and watchers behind that would keep the process alive.
  process.exit(0);
}
