import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { version } from "../../../package.json";
import { db } from "../db/client";
import { HttpError } from "./http-error";

const PATIENCE_MS = 5000;

export const healthSchema = z.object({
  status: z.literal("ok"),
  version: z.string(),
  database: z.object({ status: z.literal("up"), milliseconds: z.number().describe("How long it took to answer.") }),
});

export async function checkHealth(): Promise<z.infer<typeof healthSchema>> {
  const began = performance.now();
  const answered = db().$queryRaw`SELECT 1`.then(
    () => true,
    () => false,
  );
  if (!(await Promise.race([answered, sleep(PATIENCE_MS, false, { ref: false })]))) {
    throw new HttpError(503, "The database cannot be reached.", { database: { status: "down" } });
  }
  return { status: "ok", version, database: { status: "up", milliseconds: Math.round(performance.now() - began) } };
}
