import type { Account, NewAccount } from "../../domain/access/records";
import { db, type Transaction } from "../db/client";
import type { User } from "../db/generated/client";
import { inTransaction, newId, takeTurn } from "../db/rows";
import { HttpError } from "../http/http-error";
import { checkRevision, withRevision } from "../http/revisions";
import { forgetAttempts } from "./attempts";
import { fromStoredRole, toStoredRole } from "./stored-role";

function accountOf({ id, name, email, role, lastSignInAt }: User): Account {
  return {
    ...withRevision({ id, name, email, role: fromStoredRole(role) }),
    lastSignInAt: lastSignInAt?.toISOString() ?? null,
  };
}

async function hashPassword(password: string): Promise<string> {
  return (await import("better-auth/crypto")).hashPassword(password);
}

export async function hasAccounts(tx: Transaction = db()): Promise<boolean> {
  return (await tx.user.findFirst({ select: { id: true } })) !== null;
}

export async function listAccounts(): Promise<Account[]> {
  return (await db().user.findMany({ orderBy: { name: "asc" } })).map(accountOf);
}

export async function getAccount(id: string, tx: Transaction = db()): Promise<Account> {
  return accountOf(await tx.user.findUniqueOrThrow({ where: { id } }));
}

export async function addAccount({ password, role, ...person }: NewAccount, outer?: Transaction): Promise<Account> {
  const id = newId("account");
  const credential = {
    id: newId("credential"),
    accountId: id,
    providerId: "credential",
    password: await hashPassword(password),
  };
  return keepingAnAdministrator(outer, async (tx) => {
    await refuseTaken(tx, id, person);
    return accountOf(
      await tx.user.create({ data: { id, ...person, role: toStoredRole(role), credentials: { create: credential } } }),
    );
  });
}

/** A new password signs the person out everywhere. A new role holds from their next request. */
export async function changeAccount(
  id: string,
  { password, role, ...person }: Partial<NewAccount>,
  revision?: string,
): Promise<Account> {
  const hash = password && (await hashPassword(password));
  return keepingAnAdministrator(undefined, async (tx) => {
    const before = await getAccount(id, tx);
    checkRevision(before, revision);
    await refuseTaken(tx, id, person);
    if (hash) {
      await tx.credential.updateMany({ where: { userId: id }, data: { password: hash } });
      await tx.session.deleteMany({ where: { userId: id } });
      await forgetAttempts([id, person.email ?? before.email], tx);
    }
    return accountOf(await tx.user.update({ where: { id }, data: { ...person, role: role && toStoredRole(role) } }));
  });
}

export function removeAccount(id: string): Promise<void> {
  return keepingAnAdministrator(undefined, async (tx) => {
    await tx.user.delete({ where: { id } });
  });
}

/** Without an administrator nobody could manage accounts, and without any account sign-in would switch itself off. */
function keepingAnAdministrator<Result>(outer: Transaction | undefined, change: (tx: Transaction) => Promise<Result>) {
  return inTransaction(outer, async (tx) => {
    await takeTurn(tx, "accounts");
    const result = await change(tx);
    if ((await tx.user.count({ where: { role: "administrator" } })) === 0) {
      throw new HttpError(409, "There must be an administrator. Give someone else that role first.");
    }
    return result;
  });
}

/** Changes are recorded by name, so two people may not share one. */
async function refuseTaken(tx: Transaction, id: string, person: { name?: string; email?: string }): Promise<void> {
  for (const field of ["email", "name"] as const) {
    const value = person[field];
    if (value === undefined || !(await tx.user.findFirst({ where: { [field]: value, NOT: { id } } }))) continue;
    const message = `Another account has the ${field} ${value}.`;
    throw new HttpError(409, message, { issues: [{ path: field, message }] });
  }
}
