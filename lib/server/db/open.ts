import { closeQueue } from "../jobs/queue";
import { readAllStoredMarks } from "../progress/reports";
import { log } from "../system/log";
import { dataFolder } from "../system/paths";
import { beforeInterruption } from "../system/shutdown";
import { disconnect } from "./client";
import { holdEmbeddedPostgres } from "./embedded/server";
import { migrate } from "./migrate";

/** `data` is the folder of the embedded Postgres. `DATABASE_URL` takes its place when set. */
export type DatabaseOptions = { data?: string };

/** Runs `work` with a Postgres at the address that it is given, as it is: nothing is migrated. */
export async function withPostgres<Result>(
  { data }: DatabaseOptions,
  work: (url: string) => Promise<Result>,
): Promise<Result> {
  // Maps are built below it, whichever Postgres is used.
  if (data) process.env.ULLAGE_DATA = dataFolder(data);
  if (process.env.DATABASE_URL) return work(process.env.DATABASE_URL);
  const embedded = await holdEmbeddedPostgres(dataFolder(data));
  // Through the environment it also reaches the web bundle, threads and child processes.
  process.env.DATABASE_URL = embedded.url;
  const forget = beforeInterruption(embedded.release);
  try {
    return await work(embedded.url);
  } finally {
    forget();
    delete process.env.DATABASE_URL;
    await embedded.release();
  }
}

/** Runs `work` while `db()` is open and up to date. */
export function withDatabase<Result>(options: DatabaseOptions, work: () => Promise<Result>): Promise<Result> {
  return withPostgres(options, async (url) => {
    const migrations = await migrate(url);
    if (migrations.length > 0) log.info({ migrations }, "Migrated the database");
    try {
      await readAllStoredMarks();
      return await work();
    } finally {
      await closeQueue();
      await disconnect();
    }
  });
}
