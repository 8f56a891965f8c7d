import { PrismaPg } from "@prisma/adapter-pg";
import { connectionString, startSession } from "./connection";
import { type Prisma, PrismaClient } from "./generated/client";

export { Prisma } from "./generated/client";

/** What a query function takes when it may run inside a transaction. `db()` is one too. */
export type Transaction = Prisma.TransactionClient;

// The command line and the web bundle each load this module, and hot reload loads it again. They share one pool.
const shared = globalThis as { ullageDatabase?: PrismaClient };

/** The database at `DATABASE_URL`, which `ullage start` sets when it runs its own Postgres. */
export function db(): PrismaClient {
  shared.ullageDatabase ??= new PrismaClient({
    adapter: new PrismaPg({
      connectionString: connectionString(databaseUrl()),
      connectionTimeoutMillis: 10_000,
      // A new connection costs more than several requests, and is wanted just when the server is busiest.
      idleTimeoutMillis: 240_000,
      allowExitOnIdle: true,
      onConnect: startSession,
    }),
    transactionOptions: { maxWait: 10_000, timeout: 120_000 },
  });
  return shared.ullageDatabase;
}

export function databaseUrl(): string {
  const url = process.env.DATABASE_URL;
  if (!url) throw new Error("No database is open: DATABASE_URL is not set.");
  return url;
}

export async function disconnect(): Promise<void> {
  const client = shared.ullageDatabase;
  shared.ullageDatabase = undefined;
  await client?.$disconnect();
}
