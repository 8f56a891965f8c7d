"use client";

import { useQuery } from "@tanstack/react-query";
import { api } from "@/lib/client/api";
import type { TravelStatus } from "@/lib/domain/travel/status";

const TRAVEL_STATUS_KEY = ["travel", "status"];
const WHILE_FETCHING_MS = 500;
/** Another tab, or this page's own request for a day, may start a fetch at any time. */
const WHILE_IDLE_MS = 3000;

export function useTravelStatus(): TravelStatus | undefined {
  return useQuery({
    queryKey: TRAVEL_STATUS_KEY,
    queryFn: ({ signal }) => api.get<TravelStatus>("/api/travel/status", { signal }),
    refetchInterval: ({ state: { data } }) => data?.fetch && (data.fetch.running ? WHILE_FETCHING_MS : WHILE_IDLE_MS),
  }).data;
}
