import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { api } from "@/lib/client/api";
import type { Stocks } from "@/lib/domain/tanks/tank";

/** Levels fall by themselves, so they are fetched again now and then. */
const REFRESH_MS = 5 * 60_000;

export function useStocks(day: string) {
  return useQuery({
    queryKey: ["tank-stocks", day],
    queryFn: () => api.get<Stocks>("/api/tanks/stocks", { query: { day } }),
    staleTime: 0,
    refetchInterval: REFRESH_MS,
    placeholderData: keepPreviousData,
  });
}
