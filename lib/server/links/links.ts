import type { Actor } from "../../domain/access/roles";
import {
  type Holder,
  holderKey,
  holderOf,
  isNearItsEnd,
  LINKS,
  type Link,
  type LinkPermission,
} from "../../domain/links/link";
import { MS_PER_DAY } from "../../domain/tanks/tank";
import { newSecret } from "../accounts/secrets";
import { db, type Transaction } from "../db/client";
import type { Link as LinkRow } from "../db/generated/client";
import { inTransaction, takeTurn } from "../db/rows";
import { publicUrl } from "../http/exposure";
import { HttpError } from "../http/http-error";

/** Noting every use would make each read a write. */
const NOTE_USE_EVERY_MS = 60_000;

function toLink({ holder, secret, expiresAt, usedAt }: LinkRow): Link {
  // After the #, the secret reaches no proxy's log and no other site's Referer.
  const path = `${LINKS[holderOf(holder).kind].page}#${secret}`;
  const url = publicUrl() && new URL(path, publicUrl()).href;
  return { holder, path, url, expiresAt: expiresAt.toISOString(), usedAt: usedAt?.toISOString() };
}

export async function nameOfHolder({ kind, id }: Holder, tx: Transaction = db()): Promise<string | undefined> {
  const query = { where: { id }, select: { name: true } };
  const finders = {
    driver: () => tx.driver.findUnique(query),
    truck: () => tx.truck.findUnique(query),
    customer: () => tx.customer.findUnique(query),
  };
  return Object.hasOwn(finders, kind) ? (await finders[kind]())?.name : undefined;
}

/** Each holder's newest link that works, with the last use of any of them. */
export async function liveLinks(holders: string[] | "drivers", tx: Transaction = db()): Promise<Link[]> {
  const holder = holders === "drivers" ? { not: { startsWith: "customer:" } } : { in: holders };
  const rows = await tx.link.findMany({
    where: { holder, expiresAt: { gt: new Date() } },
    orderBy: { expiresAt: "asc" },
  });
  const newest = new Map<string, LinkRow>();
  for (const row of rows)
    newest.set(row.holder, { ...row, usedAt: row.usedAt ?? newest.get(row.holder)?.usedAt ?? null });
  return [...newest.values()].map(toLink);
}

/** For a message. Nothing unless someone has made the link and the server knows its own address. */
export async function linkAddress(holder: Holder, tx: Transaction = db()): Promise<string | undefined> {
  return (await liveLinks([holderKey(holder)], tx))[0]?.url;
}

/** Gives a link to each holder that has none, or one near its end. A holder whose record is gone gets none. */
export function issueLinks(holders: string[], by: string, outer?: Transaction) {
  return inTransaction(outer, async (tx) => {
    await takeTurn(tx, "links");
    const served = new Set((await liveLinks(holders, tx)).flatMap((link) => (isNearItsEnd(link) ? [] : link.holder)));
    const data = [];
    for (const holder of new Set(holders)) {
      const life = LINKS[holderOf(holder).kind].days * MS_PER_DAY;
      if (served.has(holder) || !(await nameOfHolder(holderOf(holder), tx))) continue;
      data.push({ holder, secret: newSecret(), expiresAt: new Date(Date.now() + life), createdBy: by });
    }
    await tx.link.createMany({ data });
    return { links: await liveLinks(holders, tx), added: data.length };
  });
}

export async function revokeLinks(holder: string): Promise<void> {
  await db().link.deleteMany({ where: { holder } });
  await db().driverPosition.deleteMany({ where: { holder } });
}

/** The actor's id is its holder's key, so it is the same under a renewed link. */
export async function authoriseLink(secret: string | undefined, permission: LinkPermission): Promise<Actor> {
  const row = secret ? await db().link.findUnique({ where: { secret } }) : null;
  const name = row && row.expiresAt > new Date() && (await nameOfHolder(holderOf(row.holder)));
  if (!row || !name) throw new HttpError(401, "This link has expired or been revoked. Ask for a new one.");
  const { kind } = holderOf(row.holder);
  if (LINKS[kind].permission !== permission) throw new HttpError(403, `This needs a ${permission}.`);
  if (Date.now() - (row.usedAt?.getTime() ?? 0) > NOTE_USE_EVERY_MS)
    await db().link.updateMany({ where: { secret }, data: { usedAt: new Date() } });
  return { kind: "token", id: row.holder, name: kind === "truck" ? `Driver of ${name}` : name, role: "read-only" };
}

/** Links that have expired, and positions whose shift is over. */
export async function forgetExpired(now = new Date()): Promise<void> {
  await db().link.deleteMany({ where: { expiresAt: { lt: now } } });
  await db().driverPosition.deleteMany({ where: { until: { lt: now } } });
}
