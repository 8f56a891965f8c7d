import { hostname } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Command, InvalidArgumentError, Option } from "commander";
import { spawnThread } from "../engine/solve/threads";
import { hasAccounts } from "../server/accounts/accounts";
import { issueSetupLink, SETUP_LINK_HOURS } from "../server/accounts/setup-link";
import { withDatabase } from "../server/db/open";
import { declareExposure, type Exposure, isLoopbackOnly } from "../server/http/exposure";
import { holdingPort, serve } from "../server/http/web";
import { runWorker } from "../server/jobs/worker";
import { runPost } from "../server/messages/post";
import { keepReportsUntil } from "../server/reports/report-days";
import { isCheckout, packageRoot } from "../server/system/paths";
import { stopRequests, whenAborted } from "../server/system/shutdown";
import { keepUpUntil } from "../server/upkeep";
import { dataOption } from "./data-option";
import { urlOption } from "./url-option";

type StartOptions = Exposure & { port: number; data?: string; demo: boolean; worker: boolean; dev?: boolean };

export function registerStart(program: Command): void {
  const port = new Option("--port <number>", "the port to listen on; 0 takes any free one");
  program
    .command("start")
    .description("run the console")
    .addOption(port.env("PORT").default(3000).argParser(parsePort))
    .option("--host <address>", "the address to listen on; any but loopback turns sign-in on", "127.0.0.1")
    .addOption(urlOption("the address that people open, when a proxy stands in front; turns sign-in on"))
    .addOption(
      new Option("--proxies <number>", "how many proxies stand in front; default: 1 with --url")
        .env("ULLAGE_PROXIES")
        .argParser(parseProxies),
    )
    .addOption(dataOption())
    .option("--no-demo", "do not load the demo into a new database")
    .option("--no-worker", "leave the server's jobs to `ullage worker`")
    .addOption(new Option("--dev", "reload as the sources change").hideHelp())
    .action(start);
}

function parseProxies(text: string): number {
  if (!/^\d$/.test(text)) throw new InvalidArgumentError("Give a number from 0 to 9.");
  return Number(text);
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError("A port is a number up to 65535.");
  return Number(text);
}

async function start(options: StartOptions): Promise<void> {
  const { host, data, demo, dev = false } = options;
  declareExposure(options);
  const port = await holdingPort(options, async () => {
    if (isCheckout() && !dev) await buildIfStale();
  });
  const stop = stopRequests();
  await withDatabase({ data }, async () => {
    await keepUpUntil(stop, { demo });
    const needsAdministrator = !(await hasAccounts()) && !isLoopbackOnly();
    const stopServing = await serve({ host, port }, dev);
    await announce(options, port, needsAdministrator);
    await Promise.all([
      whenAborted(stop).then(stopServing),
      runPost(stop),
      keepReportsUntil(stop),
      options.worker && runWorker(1, spawnThread, stop),
    ]);
  });
  // Next.js leaves timers and watchers behind that would keep the process alive.
  process.exit(0);
}

async function buildIfStale(): Promise<void> {
  const { prepareWeb } = await import(pathToFileURL(join(packageRoot(), "bin/prepare/web.js")).href);
  await prepareWeb();
}

async function announce({ host, url }: Exposure, port: number, needsAdministrator: boolean): Promise<void> {
  const name = ["0.0.0.0", "::"].includes(host) ? hostname() : host;
  const listening = `http://${name.includes(":") ? `[${name}]` : name}:${port}`;
  if (needsAdministrator) {
    console.log(`Sign-in is on, and there is no account yet. Make the first within ${SETUP_LINK_HOURS} hours, at`);
    console.log(`  ${await issueSetupLink(url || listening)}`);
  }
  console.log(`Ullage is running at ${listening}${url ? ` behind ${url}` : ""}`);
}
