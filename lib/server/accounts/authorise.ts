import { type Actor, LOCAL_ACTOR, LOWEST_ROLE, may, type Permission } from "../../domain/access/roles";
import { isLinkPermission, type LinkPermission } from "../../domain/links/link";
import { isLoopbackOnly } from "../http/exposure";
import { HttpError } from "../http/http-error";
import { authoriseLink } from "../links/links";
import { hasAccounts } from "./accounts";
import { holderOfToken } from "./tokens";

const bearerToken = (headers: Headers) => headers.get("authorization")?.match(/^Bearer\b\s*(.*)$/i)?.[1];

/** Who a request is from, if anyone that we know. */
export async function identify(headers: Headers): Promise<Actor | undefined> {
  const token = bearerToken(headers);
  if (token !== undefined) return holderOfToken(token);
  if (isLoopbackOnly() && !(await hasAccounts())) return LOCAL_ACTOR;
  if (!headers.has("cookie")) return undefined;
  // Loaded late: better-auth is large, and a console without accounts never needs it.
  const { holderOfSession } = await import("./sessions");
  return holderOfSession(headers);
}

export async function authorise(headers: Headers, permission: Permission | LinkPermission): Promise<Actor> {
  if (isLinkPermission(permission)) return authoriseLink(bearerToken(headers), permission);
  const actor = await identify(headers);
  if (!actor) {
    throw new HttpError(
      401,
      bearerToken(headers) === undefined ? "Sign in first." : "This token is unknown or revoked.",
    );
  }
  if (!may(actor.role, permission)) {
    throw new HttpError(403, `Your role is ${actor.role}. This needs at least ${LOWEST_ROLE[permission]}.`);
  }
  return actor;
}
