import type { IssuedToken, Token } from "../../domain/access/records";
import type { Actor, Role } from "../../domain/access/roles";
import { db } from "../db/client";
import type { ApiToken } from "../db/generated/client";
import { newId } from "../db/rows";
import { HttpError } from "../http/http-error";
import { digestOf, newSecret } from "./secrets";
import { fromStoredRole, toStoredRole } from "./stored-role";

/** Noting every use would make each read a write. */
const NOTE_USE_EVERY_MS = 60_000;

function tokenOf({ digest: _, role, createdAt, lastUsedAt, revokedAt, ...rest }: ApiToken): Token {
  return {
    ...rest,
    role: fromStoredRole(role),
    createdAt: createdAt.toISOString(),
    lastUsedAt: lastUsedAt?.toISOString() ?? null,
    revokedAt: revokedAt?.toISOString() ?? null,
  };
}

export async function listTokens(): Promise<Token[]> {
  return (await db().apiToken.findMany({ orderBy: { createdAt: "desc" } })).map(tokenOf);
}

export async function issueToken({ name, role }: { name: string; role: Role }, by: string): Promise<IssuedToken> {
  if (await db().apiToken.findFirst({ where: { name, revokedAt: null } })) {
    const message = `A token named ${name} is in use. Choose another name, or revoke it first.`;
    throw new HttpError(409, message, { issues: [{ path: "name", message }] });
  }
  const token = `ullage_${newSecret()}`;
  const stored = { digest: digestOf(token), ending: token.slice(-4), role: toStoredRole(role) };
  const row = await db().apiToken.create({ data: { id: newId("token"), name, createdBy: by, ...stored } });
  return { ...tokenOf(row), token };
}

export async function revokeToken(id: string): Promise<void> {
  const { revokedAt } = await db().apiToken.findUniqueOrThrow({ where: { id } });
  if (!revokedAt) await db().apiToken.update({ where: { id }, data: { revokedAt: new Date() } });
}

export async function holderOfToken(token: string): Promise<Actor | undefined> {
  const row = await db().apiToken.findUnique({ where: { digest: digestOf(token) } });
  if (!row || row.revokedAt) return undefined;
  if (Date.now() - (row.lastUsedAt?.getTime() ?? 0) > NOTE_USE_EVERY_MS) {
    await db().apiToken.update({ where: { id: row.id }, data: { lastUsedAt: new Date() } });
  }
  return { kind: "token", id: row.id, name: `${row.name} (API)`, role: fromStoredRole(row.role) };
}
