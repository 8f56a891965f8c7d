import type { NewAccount } from "../../domain/access/records";
import { db } from "../db/client";
import { newId, takeTurn } from "../db/rows";
import { HttpError } from "../http/http-error";
import { addAccount, hasAccounts } from "./accounts";
import { digestOf, newSecret } from "./secrets";

const PURPOSE = "first-administrator";
export const SETUP_LINK_HOURS = 24;

/** A link that makes the first administrator. Its secret follows the #, which browsers keep out of requests and logs. */
export async function issueSetupLink(address: string): Promise<string> {
  const secret = newSecret();
  const expiresAt = new Date(Date.now() + SETUP_LINK_HOURS * 60 * 60 * 1000);
  await db().verification.create({
    data: { id: newId("link"), identifier: PURPOSE, value: digestOf(secret), expiresAt },
  });
  return new URL(`/setup#${secret}`, address).href;
}

export function addFirstAdministrator(secret: string, person: Omit<NewAccount, "role">): Promise<void> {
  return db().$transaction(async (tx) => {
    await takeTurn(tx, "accounts");
    if (await hasAccounts(tx)) throw new HttpError(409, "There is an administrator already. Ask them for an account.");
    const where = { identifier: PURPOSE, value: digestOf(secret), expiresAt: { gt: new Date() } };
    if (!(await tx.verification.findFirst({ where }))) {
      throw new HttpError(403, 'This link is incomplete or has expired. "ullage account link" prints a new one.');
    }
    await tx.verification.deleteMany({ where: { identifier: PURPOSE } });
    await addAccount({ ...person, role: "administrator" }, tx);
  });
}
