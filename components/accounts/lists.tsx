"use client";

import { useCompany } from "@/components/shell";
import { ErrorState, LoadingState } from "@/components/ui";
import { formatInstant } from "@/lib/client/format";
import { type Item, useRead } from "@/lib/client/reads";

export const MOST_LISTED = 1000;

/** One of the administrator's lists. Until it has `items`, `placeholder` says why not. */
export function useList<R extends "GET /api/accounts" | "GET /api/tokens" | "GET /api/activity">(route: R) {
  const { data, error, refetch } = useRead(route as "GET /api/tokens", { query: { limit: MOST_LISTED } });
  const placeholder = error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />;
  return { items: data?.items as Item<R>[] | undefined, total: data?.total ?? 0, placeholder, reload: refetch };
}

export function When({ instant }: { instant: string | null }) {
  const { timeZone } = useCompany();
  if (!instant) return <span className="text-muted">Never</span>;
  return <span className="whitespace-nowrap">{formatInstant(instant, timeZone)}</span>;
}
