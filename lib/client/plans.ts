import type { Kind, Plan, Problem } from "../domain/model/problem";
import type { ExportFormat, PlanInfo, SavedPlan, Solved, Version, VersionInfo } from "../domain/model/saved-plan";
import { ApiError, api } from "./api";
import type { PlanServer } from "./plan-session/state";

const pathOf = (day: string) => `/api/days/${day}/plan`;

/** Saved plans and their versions. A change that names an old revision is refused; see `conflictOf`. */
export const plansApi = {
  load: <K extends Kind>(day: string, kind: K, signal?: AbortSignal) =>
    api.get<SavedPlan<K> | null>(pathOf(day), { query: { kind }, signal }),
  info: (day: string, kind: Kind) => api.get<PlanInfo | null>(`${pathOf(day)}/info`, { query: { kind } }),
  /** Leave out `problem` while it is the one that is saved: it can be large. */
  save: (day: string, draft: { plan: Plan; problem?: Problem; baseRevision: string | null }) =>
    api.put<PlanInfo>(pathOf(day), draft),
  remove: (day: string, kind: Kind, revision: string) => api.delete<void>(pathOf(day), { query: { kind, revision } }),
  publish: (day: string, kind: Kind, body: { revision: string; note?: string }) =>
    api.post<VersionInfo>(`${pathOf(day)}/versions`, body, { query: { kind } }),
  versions: (day: string, kind: Kind) => api.get<VersionInfo[]>(`${pathOf(day)}/versions`, { query: { kind } }),
  version: <K extends Kind>(day: string, kind: K, number: number) =>
    api.get<Version<K>>(`${pathOf(day)}/versions/${number}`, { query: { kind } }),
};

export const planServer = <K extends Kind>(kind: K): PlanServer<Solved<K>> => ({
  load: (day) => plansApi.load(day, kind),
  info: (day) => plansApi.info(day, kind),
  save: plansApi.save,
});

/** If `error` says that someone else has saved first: what is saved now, which is null if they removed the plan. */
export function conflictOf(error: unknown): { current: PlanInfo | null } | undefined {
  if (!(error instanceof ApiError) || error.status !== 409) return undefined;
  return error.details as { current: PlanInfo | null } | undefined;
}

const withVersion = (path: string, version?: number) => (version ? `${path}&version=${version}` : path);

export const exportAddress = (day: string, kind: Kind, format: ExportFormat, version?: number) =>
  withVersion(`${pathOf(day)}/export?kind=${kind}&format=${format}`, version);

export const paperAddress = (day: string, version?: number) => withVersion(`/paper?day=${day}`, version);
