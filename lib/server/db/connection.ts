import pg from "pg";
import { SetupError } from "../system/setup-error";

const CONNECT_TIMEOUT_MS = 8000;

const WENT_AWAY = /^(57P0[123]|ECONNRESET|EPIPE) |Connection terminated|is not queryable/;

const CAUSES: Record<string, string> = {
  ECONNREFUSED: "nothing is listening there",
  ENOTFOUND: "there is no such host",
  EAI_AGAIN: "the host's name could not be looked up",
};

const UNTRUSTED = /CERT|SIGNATURE|ISSUER/;
const TRUST_ADVICE =
  "Add sslrootcert=FILE with its authority's certificate, or use sslmode=require, which encrypts without checking";

/** The address as `pg` needs it. Left alone, it checks the certificate in modes where psql does not. */
export function connectionString(url: string): string {
  const isLenient = /[?&]sslmode=(require|prefer)(&|$)/.test(url) && !url.includes("uselibpqcompat=");
  return isLenient ? `${url}&uselibpqcompat=true` : url;
}

/**
 * Prisma sends instants without a zone, so the session must not apply one of its own. This is a statement, since a
 * pooler refuses the `options` parameter, and an address may have its own.
 */
export const startSession = (client: pg.ClientBase) => client.query("SET TimeZone = 'UTC'; SET DateStyle = 'ISO'");

/** A plain connection, for the work that Prisma does not do: migrations and backups. */
export async function connect(url: string): Promise<pg.Client> {
  if (!/^postgres(ql)?:\/\//.test(url) || !URL.canParse(url.replace("@/", "@localhost/"))) {
    throw new SetupError("DATABASE_URL must look like postgresql://user:password@host:5432/database.");
  }
  const client = new pg.Client({
    connectionString: connectionString(url),
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
  });
  client.on("error", () => {}); // The query under way, or the next one, fails with it.
  try {
    await client.connect();
    await startSession(client);
    return client;
  } catch (error) {
    await client.end();
    const { code = "", message } = error as NodeJS.ErrnoException;
    const place = `${client.host}:${client.port}/${client.database}`;
    const advice = UNTRUSTED.test(code)
      ? TRUST_ADVICE
      : /support SSL/.test(message)
        ? "Use sslmode=disable"
        : "Check DATABASE_URL";
    throw new SetupError(`Cannot use the database at ${place}: ${CAUSES[code] ?? message}. ${advice}.`);
  }
}

export async function withConnection<Result>(
  url: string,
  work: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  const client = await connect(url);
  try {
    return await work(client);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    if (!WENT_AWAY.test(`${code} ${message}`)) throw error;
    throw new SetupError(`The database at ${client.host}:${client.port} went away: ${message}. Try again.`);
  } finally {
    await client.end();
  }
}

export async function inTransaction<Result>(client: pg.Client, work: () => Promise<Result>): Promise<Result> {
  await client.query("BEGIN");
  try {
    const result = await work();
    await client.query("COMMIT");
    return result;
  } catch (error) {
    await client.query("ROLLBACK").catch(() => {});
    throw error;
  }
}
