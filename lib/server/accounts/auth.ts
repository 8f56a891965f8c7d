import { betterAuth } from "better-auth";
import { prismaAdapter } from "better-auth/adapters/prisma";
import { db } from "../db/client";
import { CLIENT_ADDRESS_HEADER, publicUrl } from "../http/exposure";
import { log } from "../system/log";
import { newSecret } from "./secrets";

const DAY_SECONDS = 24 * 60 * 60;
const SESSION_DAYS = 14;

/** None of better-auth's own routes is mounted, so there is no sign-up. Ours call it, and limit the attempts. */
function createAuth(secret: string) {
  return betterAuth({
    secret,
    baseURL: publicUrl()?.origin ?? "http://localhost",
    database: prismaAdapter(db(), { provider: "postgresql" }),
    emailAndPassword: { enabled: true, disableSignUp: true },
    account: { modelName: "credential" },
    user: { additionalFields: { role: { type: "string", input: false } } },
    session: { expiresIn: SESSION_DAYS * DAY_SECONDS, updateAge: DAY_SECONDS },
    advanced: {
      cookiePrefix: "ullage",
      useSecureCookies: publicUrl()?.protocol === "https:",
      ipAddress: { ipAddressHeaders: [CLIENT_ADDRESS_HEADER] },
    },
    telemetry: { enabled: false },
    logger: { level: "error", log: (_, message) => log.error(message) },
  });
}

let current: { secret: string; auth: ReturnType<typeof createAuth> } | undefined;

/** The key is read each time, because a restore replaces it under a running server. */
export async function authApi() {
  const secret = await signingKey();
  if (current?.secret !== secret) current = { secret, auth: createAuth(secret) };
  return current.auth.api;
}

async function signingKey(): Promise<string> {
  const key = await db().signingKey.findFirst();
  if (key) return key.secret;
  await db().signingKey.createMany({ data: { secret: newSecret() }, skipDuplicates: true });
  return signingKey();
}
