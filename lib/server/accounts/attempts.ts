import { db, type Transaction } from "../db/client";
import { UNKNOWN_ADDRESS } from "../http/client-address";
import { HttpError } from "../http/http-error";

const WINDOW_MINUTES = 5;
const MINUTE_MS = 60_000;

/**
 * The tight limit is on one account from one address, so that a stranger cannot easily lock its owner out. The loose
 * ones stop one address from trying many accounts, and many addresses from trying one.
 */
function limitsOn(account: string, address: string) {
  return [
    { key: `both ${account} ${address}`, most: 5 },
    // Clients whose addresses are not known are not one client.
    ...(address === UNKNOWN_ADDRESS ? [] : [{ key: `address ${address}`, most: 50 }]),
    { key: `account ${account}`, most: 50 },
  ];
}

/** Wrong tries at the old password say nothing about a new one. */
export async function forgetAttempts(accounts: string[], tx: Transaction): Promise<void> {
  const keys = accounts.flatMap((account) => [
    { key: `account ${account}` },
    { key: { startsWith: `both ${account} ` } },
  ]);
  await tx.signInAttempts.deleteMany({ where: { OR: keys } });
}

/** Runs a check of a password, unless too many have failed lately. It counts first, so parallel tries gain nothing. */
export async function limitingAttempts<Result>(
  account: string,
  address: string,
  attempt: () => Promise<Result>,
): Promise<Result> {
  const now = new Date();
  const limits = limitsOn(account, address);
  await db().signInAttempts.deleteMany({
    where: { since: { lte: new Date(now.getTime() - WINDOW_MINUTES * MINUTE_MS) } },
  });
  for (const { key, most } of limits) {
    const { count, since } = await db().signInAttempts.upsert({
      where: { key },
      create: { key, count: 1, since: now },
      update: { count: { increment: 1 } },
    });
    if (count <= most) continue;
    const minutes = Math.ceil(WINDOW_MINUTES - Math.max(0, now.getTime() - since.getTime()) / MINUTE_MS);
    const message = `Too many wrong passwords. Try again in ${minutes} ${minutes === 1 ? "minute" : "minutes"}.`;
    throw new HttpError(429, message, { retryAfterSeconds: minutes * 60 });
  }

  const result = await attempt();
  const [own, ...shared] = limits.map(({ key }) => key);
  await db().signInAttempts.deleteMany({ where: { key: own } });
  await db().signInAttempts.updateMany({ where: { key: { in: shared } }, data: { count: { decrement: 1 } } });
  return result;
}
