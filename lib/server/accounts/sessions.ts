import { isAPIError } from "better-auth/api";
import type { Actor } from "../../domain/access/roles";
import { db } from "../db/client";
import type { Role as StoredRole } from "../db/generated/client";
import { UNKNOWN_ADDRESS } from "../http/client-address";
import { CLIENT_ADDRESS_HEADER } from "../http/exposure";
import { HttpError } from "../http/http-error";
import { log } from "../system/log";
import { limitingAttempts } from "./attempts";
import { authApi } from "./auth";
import { fromStoredRole } from "./stored-role";

const addressOf = (headers: Headers) => headers.get(CLIENT_ADDRESS_HEADER) ?? UNKNOWN_ADDRESS;

function withCookies(from: Headers, body?: unknown): Response {
  const headers = new Headers(from.getSetCookie().map((cookie): [string, string] => ["set-cookie", cookie]));
  headers.set("cache-control", "no-store");
  return body === undefined ? new Response(null, { status: 204, headers }) : Response.json(body, { headers });
}

const isRefusal = (error: unknown) => isAPIError(error) && error.statusCode < 500;

export async function holderOfSession(headers: Headers): Promise<Actor | undefined> {
  const session = await (await authApi()).getSession({ headers, query: { disableRefresh: true } });
  if (!session) return undefined;
  const { id, name, role } = session.user;
  return { kind: "account", id, name, role: fromStoredRole(role as StoredRole) };
}

/** Says who is signed in, and prolongs their session. */
export async function describeSession(actor: Actor, headers: Headers): Promise<Response> {
  const refreshed = await (await authApi()).getSession({ headers, returnHeaders: true });
  return withCookies(refreshed.headers, actor);
}

export function signIn(body: { email: string; password: string }, headers: Headers): Promise<Response> {
  const address = addressOf(headers);
  return limitingAttempts(body.email, address, async () => {
    const signedIn = await (await authApi()).signInEmail({ body, headers, returnHeaders: true }).catch((error) => {
      if (!isRefusal(error)) throw error;
      log.warn({ email: body.email, address }, "A sign-in was refused");
      throw new HttpError(401, "The email or the password is wrong.");
    });
    const now = new Date();
    await db().user.update({ where: { id: signedIn.response.user.id }, data: { lastSignInAt: now } });
    await db().session.deleteMany({ where: { expiresAt: { lt: now } } });
    return withCookies(signedIn.headers);
  });
}

export async function signOut(headers: Headers): Promise<Response> {
  return withCookies((await (await authApi()).signOut({ headers, returnHeaders: true })).headers);
}

/** Signs the person out everywhere but here. */
export function changePassword(
  actor: Actor,
  passwords: { currentPassword: string; newPassword: string },
  headers: Headers,
): Promise<Response> {
  if (actor.kind !== "account") throw new HttpError(409, "Only someone who has signed in has a password to change.");
  return limitingAttempts(actor.id, addressOf(headers), async () => {
    const body = { ...passwords, revokeOtherSessions: true };
    const changed = await (await authApi()).changePassword({ body, headers, returnHeaders: true }).catch((error) => {
      if (!isRefusal(error)) throw error;
      const message = "This is not your current password.";
      throw new HttpError(400, message, { issues: [{ path: "currentPassword", message }] });
    });
    return withCookies(changed.headers);
  });
}
