import type { Kind, Plan, Problem } from "../domain/model/problem";
import type { ExportFormat, PlanInfo, SavedPlan, Solved, Version, VersionInfo } from "../domain/model/saved-plan";
import { ApiError, addressOf, call } from "./api";
import { outbox } from "./outbox/console";
import type { PlanServer } from "./plan-session/state";
import { waitingIn } from "./plan-session/waiting";

/** Saved plans and their versions. A change that names an old revision is refused; see `conflictOf`. */
export const plansApi = {
  load: <K extends Kind>(day: string, kind: K, signal?: AbortSignal) =>
    call("GET /api/days/{day}/plan", { day, query: { kind } }, { signal }) as Promise<SavedPlan<K> | null>,
  info: (day: string, kind: Kind) => call("GET /api/days/{day}/plan/info", { day, query: { kind } }),
  /** Leave out `problem` while it is the one that is saved: it can be large. */
  save: (day: string, change: { plan: Plan; problem?: Problem; baseRevision: string | null; overrules?: boolean }) =>
    call("PUT /api/days/{day}/plan", { day, body: { ...change, marks: "ignore" } }),
  remove: (day: string, kind: Kind, revision: string) =>
    call("DELETE /api/days/{day}/plan", { day, query: { kind, revision } }),
  publish: (day: string, kind: Kind, body: { revision: string; note?: string }) =>
    call("POST /api/days/{day}/plan/versions", { day, query: { kind }, body }),
  version: <K extends Kind>(day: string, kind: K, number: number) =>
    call("GET /api/days/{day}/plan/versions/{number}", {
      day,
      number,
      query: { kind },
    }) as Promise<VersionInfo> as Promise<Version<K>>,
};

export const planServer = <K extends Kind>(kind: K): PlanServer<Solved<K>> => ({
  load: (day) => plansApi.load(day, kind),
  info: (day) => plansApi.info(day, kind),
  save: plansApi.save,
  waiting: waitingIn(outbox, kind),
});

/** If `error` says that someone else has saved first: what is saved now, which is null if they removed the plan. */
export function conflictOf(error: unknown): { current: PlanInfo | null } | undefined {
  if (!(error instanceof ApiError) || error.status !== 409) return undefined;
  return error.details as { current: PlanInfo | null } | undefined;
}

export const exportAddress = (day: string, kind: Kind, format: ExportFormat, version?: number) =>
  addressOf("GET /api/days/{day}/plan/export", { day, query: { kind, format, version } });

/** The sheets of a version, or of the working plan. An address that names neither shows the latest version. */
export const sheetsQuery = (day: string, version: number | "draft") =>
  `?day=${day}&${version === "draft" ? "draft=1" : `version=${version}`}`;

export const paperAddress = (day: string, version: number | "draft") => `/paper${sheetsQuery(day, version)}`;
