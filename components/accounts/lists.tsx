"use client";

import { useQuery } from "@tanstack/react-query";
import { useCompany } from "@/components/shell";
import { ErrorState, LoadingState } from "@/components/ui";
import { api } from "@/lib/client/api";
import { formatInstant } from "@/lib/client/format";

export const MOST_LISTED = 1000;

/** One of the administrator's lists. Until it has `items`, `placeholder` says why not. */
export function useList<Item>(path: string) {
  const { data, error, refetch } = useQuery({
    queryKey: [path],
    queryFn: () => api.get<{ items: Item[]; total: number }>(path, { query: { limit: MOST_LISTED } }),
  });
  const placeholder = error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />;
  return { items: data?.items, total: data?.total ?? 0, placeholder, reload: refetch };
}

export function When({ instant }: { instant: string | null }) {
  const { timeZone } = useCompany();
  if (!instant) return <span className="text-muted">Never</span>;
  return <span className="whitespace-nowrap">{formatInstant(instant, timeZone)}</span>;
}
