import { createHash, randomBytes } from "node:crypto";

export function newSecret(): string {
  return randomBytes(32).toString("base64url");
}

/** What is stored in a secret's place. A fast hash will do, since the secret is random and cannot be guessed at. */
export function digestOf(secret: string): string {
  return createHash("sha256").update(secret).digest("hex");
}
