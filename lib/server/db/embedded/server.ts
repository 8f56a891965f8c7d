import { accessSync, constants, mkdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { isRunning, withLock } from "../../system/lock.js";
import { log } from "../../system/log";
import { freePort } from "../../system/ports";
import { SetupError } from "../../system/setup-error";
import { Cluster } from "./cluster";
import { refreshCollation } from "./collation";

/** Each process that uses the server keeps one connection of this name open. The last to leave stops the server. */
const HOLDER = "ullage-holder";
const POLL_MS = 25;
const PATIENCE_MS = 120_000;
const RELAUNCH_MS = 500;
/** What is left of a killed server takes a moment to notice, and blocks a new one until it has. */
const LAUNCHES = 6;
const STARTING_OR_STOPPING = "57P03";

export type EmbeddedPostgres = { url: string; release(): Promise<void> };

/**
 * Makes sure that the Postgres of a data folder is running until `release`. It joins a server that another command
 * started or that a killed one left behind, and starts it again if it dies.
 */
export async function holdEmbeddedPostgres(folder: string, { durable = true } = {}): Promise<EmbeddedPostgres> {
  makeFolder(folder);
  const cluster = new Cluster(folder, durable);
  let queue: Promise<unknown> = Promise.resolve();
  const inTurn = <Result>(work: () => Promise<Result>) => {
    const result = queue.then(() => withLock(join(folder, "starting.lock"), work));
    queue = result.catch(() => {});
    return result;
  };

  let holder = await inTurn(async () => {
    cluster.createIfMissing();
    return joinOrLaunch(cluster, await freePort());
  });
  const { port } = holder;
  let released: Promise<void> | undefined;

  const revive = async () => {
    if (released) return;
    holder = await joinOrLaunch(cluster, port);
    holder.once("end", onLost);
  };
  const onLost = () => {
    if (released) return;
    log.warn("The embedded Postgres went away, and is being started again");
    inTurn(revive).catch((error) => {
      log.error({ cause: String(error) }, "The embedded Postgres did not start");
      setTimeout(onLost, 10 * RELAUNCH_MS).unref();
    });
  };
  holder.once("end", onLost);

  return {
    url: cluster.url(port),
    release() {
      released ??= inTurn(() => leave(cluster, holder));
      return released;
    },
  };
}

function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new SetupError(`Cannot write in the data folder ${folder} (${code}). Choose another with --data.`);
  }
}

async function joinOrLaunch(cluster: Cluster, port: number): Promise<pg.Client> {
  const deadline = Date.now() + PATIENCE_MS;
  let launched: { hasExited(): boolean } | undefined;
  let launches = 0;
  while (Date.now() < deadline) {
    const server = cluster.runningServer();
    const holder = server && (await tryToHold(cluster.url(server.port)));
    if (holder) {
      await refreshCollation(holder).catch(async (error) => {
        await leave(cluster, holder);
        throw new SetupError(`The embedded Postgres could not rebuild its indexes: ${error.message}.`);
      });
      return holder;
    }
    if (!server && (!launched || launched.hasExited())) {
      if (launches++ === LAUNCHES) break;
      if (launched) await sleep(RELAUNCH_MS);
      launched = cluster.launch(port);
    }
    await sleep(POLL_MS);
  }
  throw new SetupError(`The embedded Postgres did not start: ${cluster.lastComplaint()}`);
}

async function tryToHold(connectionString: string): Promise<pg.Client | undefined> {
  const client = new pg.Client({ connectionString, application_name: HOLDER, connectionTimeoutMillis: 5000 });
  client.on("error", () => {}); // "end" follows.
  try {
    await client.connect();
    return client;
  } catch (error) {
    if (!(error instanceof pg.DatabaseError) || error.code === STARTING_OR_STOPPING) return undefined;
    throw new SetupError(`The embedded Postgres refused the connection: ${error.message}.`);
  }
}

async function leave(cluster: Cluster, holder: pg.Client): Promise<void> {
  const others = await holder
    .query("SELECT 1 FROM pg_stat_activity WHERE application_name = $1 AND pid <> pg_backend_pid()", [HOLDER])
    .catch(() => undefined);
  await holder.end();
  const server = cluster.runningServer();
  if (!server || others?.rowCount) return;
  cluster.signalStop(server.pid);
  const deadline = Date.now() + PATIENCE_MS;
  while (isRunning(server.pid) && Date.now() < deadline) await sleep(POLL_MS);
}
