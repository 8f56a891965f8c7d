import { createCipheriv, createHash, createHmac } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { db } from "../db/client";
import { log } from "../system/log";
import { HttpError } from "./http-error";

// A change that comes with an Idempotency-Key is made once. A repeat gets the first one's answer.

export const KEPT_DAYS = 7;
export const LONGEST_KEY = 200;
/** How long a repeat waits for the first request to end. */
const PATIENCE_MS = 20_000;
const POLL_MS = 100;
/** Longer than any transaction may last, so the server that was making the change has stopped. */
const ABANDONED_MS = 180_000;

/** What a route answers, before it becomes a `Response`. */
export type Outcome = { status: number; json: string };
type Attempt = { key: string; caller: string; request: Request; body: Uint8Array | undefined };

/** Counter mode is its own inverse. Each key seals one answer only, so the counter may start at zero. */
function cipher(secret: Buffer, bytes: Uint8Array) {
  return new Uint8Array(createCipheriv("aes-256-ctr", secret, Buffer.alloc(16)).update(bytes));
}

/** A refusal is not remembered, so its key may be used again. Nor is a `Response` that the handler made itself. */
export async function once(attempt: Attempt, change: () => Promise<Outcome | Response>): Promise<Outcome | Response> {
  const { key, caller, request, body } = attempt;
  if (key === "" || key.length > LONGEST_KEY) {
    throw new HttpError(400, `An Idempotency-Key has 1 to ${LONGEST_KEY} characters.`);
  }
  const secret = createHash("sha256").update(`${caller} ${key}`).digest();
  const id = createHash("sha256").update(secret).digest("base64url");
  const { pathname, search } = new URL(request.url);
  const digest = createHmac("sha256", secret).update(`${request.method} ${pathname}${search} `);

  const earlier = await claim(id, digest.update(body ?? "").digest("base64url"));
  if (earlier) return { status: earlier.status, json: Buffer.from(cipher(secret, earlier.answer)).toString() };
  let outcome: Outcome | Response | undefined;
  try {
    outcome = await change();
    return outcome;
  } finally {
    const note =
      !outcome || outcome instanceof Response
        ? db().$executeRaw`DELETE FROM "Repeatable" WHERE "id" = ${id}`
        : db().$executeRaw`
            UPDATE "Repeatable" SET "status" = ${outcome.status}, "answer" = ${cipher(secret, Buffer.from(outcome.json))}
            WHERE "id" = ${id}`;
    await note.catch((error) => log.error({ cause: String(error) }, "The outcome of a change was not noted"));
  }
}

/** Nothing if this request is the one to make the change. Otherwise the answer that the first one got. */
async function claim(id: string, request: string) {
  const deadline = performance.now() + PATIENCE_MS;
  do {
    const isFirst = await db().$executeRaw`
      INSERT INTO "Repeatable" ("id", "request") VALUES (${id}, ${request}) ON CONFLICT DO NOTHING`;
    if (isFirst) return undefined;
    const first = await db().repeatable.findUnique({ where: { id } });
    if (first && first.request !== request) {
      throw new HttpError(422, "An earlier try was saved after all, with other values. Look at it before you go on.");
    }
    if (first?.status) return { status: first.status, answer: first.answer ?? new Uint8Array() };
    if (first && Date.now() - first.at.getTime() > ABANDONED_MS) {
      throw new HttpError(
        422,
        "The server stopped while saving this. Look whether it is there before you send it anew.",
      );
    }
    await sleep(POLL_MS);
  } while (performance.now() < deadline);
  throw new HttpError(503, "This is still being saved. Try again in a moment.");
}

export async function forgetOldKeys(now = Date.now()): Promise<void> {
  await db().repeatable.deleteMany({ where: { at: { lt: new Date(now - KEPT_DAYS * 86_400_000) } } });
}
