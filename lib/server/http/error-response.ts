import { InputError } from "../../domain/model/input-error";
import { log } from "../system/log";
import { HttpError } from "./http-error";

const UNREACHABLE = new RegExp(
  [
    // Prisma's, Postgres's and the network's codes, and then messages that have none.
    /\b(P100[128]|P1017|P2024|P2037)\b/,
    /\b(57P0[123]|0800[0136]|08P01|53300)\b/,
    /\b(ECONNRE\w+|EPIPE|ETIMEDOUT|E(HOST|NET)UNREACH|ENOTFOUND|EAI_AGAIN)\b/,
    /Connection terminated|is not queryable|timeout exceeded|Server has closed/,
    /DatabaseNotReachable|ConnectionClosed|Unable to start a transaction/,
  ]
    .map(({ source }) => source)
    .join("|"),
);

/** The refusals that a database constraint stands for, by Prisma's code or Postgres's. */
const CONSTRAINTS: [codes: string[], status: number, message: string][] = [
  [["P2002", "23505"], 409, "That already exists."],
  [["P2003", "23503", "23001"], 409, "That refers to something that is gone, or something else still uses it."],
  [["P2025"], 404, "That does not exist. Someone may have removed it."],
  [["P2034", "40001", "40P01"], 409, "Someone changed this at the same moment. Try again."],
  [["P2020", "22003", "22007", "22008", "22009", "23514"], 400, "A value is outside the range that is allowed."],
  [["22021", "22P05"], 400, "Text may not hold the NUL character."],
];

type DatabaseFault = {
  code?: string;
  message?: string;
  cause?: DatabaseFault & { originalCode?: string };
  meta?: { driverAdapterError?: DatabaseFault };
};

function refusalByDatabase(error: unknown): HttpError | undefined {
  const fault = (error ?? {}) as DatabaseFault;
  const codes = [fault.code, (fault.meta?.driverAdapterError ?? fault).cause?.originalCode];
  for (const [known, status, message] of CONSTRAINTS) {
    if (codes.some((code) => code && known.includes(code))) return new HttpError(status, message);
  }
  if (UNREACHABLE.test(`${codes.join(" ")} ${fault.message}`)) {
    return new HttpError(503, "The database cannot be reached. Try again in a moment.");
  }
  // Libraries such as the one for sessions wrap the database's error in their own.
  return fault.cause && refusalByDatabase(fault.cause);
}

export function asHttpError(error: unknown): HttpError {
  if (error instanceof HttpError) return error;
  if (error instanceof URIError) return new HttpError(400, "The address has a % that starts no valid character.");
  if (error instanceof InputError) {
    const issues = error.faults.map(({ place, cause }) => ({ path: place, message: cause }));
    return new HttpError(400, error.message, issues.length > 0 ? { issues } : undefined);
  }
  const refusal = refusalByDatabase(error);
  if (refusal?.status === 503) log.warn({ cause: String(error) }, "The database cannot be reached");
  if (refusal) return refusal;
  log.error({ err: error }, "A request failed");
  return new HttpError(500, "Something went wrong on the server. Its log has the details.");
}

export function errorResponse(error: unknown): Response {
  const refusal = asHttpError(error);
  const headers = refusal.status === 401 ? { "www-authenticate": "Bearer" } : undefined;
  return Response.json(refusal.body, { status: refusal.status, headers });
}
