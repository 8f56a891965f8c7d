import { keepPreviousData } from "@tanstack/react-query";
import { useMemo } from "react";
import { withForecasts } from "../domain/forecast/with-forecasts";
import type { BasisQuery } from "../domain/scenarios/basis";
import type { Stocks } from "../domain/tanks/tank";
import { useAll, useRead } from "./reads";

// The reads that screens make, by name. The company's own records are in company.ts.

/** For what must not open on a remembered answer, which would pass for the current one. */
const NOT_KEPT = { gcTime: 0 };

export const useHaulageSites = () => useAll("GET /api/haulage/sites");
export const useTractors = () => useAll("GET /api/haulage/trucks");
export const useContainerJobs = (day: string) => useAll("GET /api/haulage/jobs", { day });
export const useScenarios = () => useAll("GET /api/scenarios");
export const useTruckTypes = () => useAll("GET /api/truck-types");
export const useHasDemo = () => useRead("GET /api/demo").data?.loaded ?? false;

export const useLiveProblem = (day: string) => useRead("GET /api/days/{day}/haulage-problem", { day }, NOT_KEPT);
export const useBasis = (query?: BasisQuery) =>
  useRead("GET /api/basis", { query }, { ...NOT_KEPT, enabled: query !== undefined });
export const usePlans = (limit: number) => useRead("GET /api/plans", { query: { limit } }, NOT_KEPT);
export const useVersions = (day: string) => useRead("GET /api/days/{day}/plan/versions", { day }, NOT_KEPT);
export const useBreakdowns = (day: string) =>
  useRead("GET /api/days/{day}/breakdowns", { day }, { enabled: day !== "" });
export const useHistory = (from: string, to: string) =>
  useRead("GET /api/history", { query: { from, to } }, { placeholderData: keepPreviousData });

export const useOrderChanges = (query: { day: string; station?: string; product?: string; limit: number }) =>
  useRead("GET /api/orders/history", { query }, NOT_KEPT);

export const useReadings = (id: string) => useRead("GET /api/tanks/{id}/readings", { id, query: { limit: 30 } });

/** Levels fall by themselves, so they are fetched again now and then. Sales are flat until their forecasts have come. */
export function useStocks(day: string) {
  const options = { refetchInterval: 5 * 60_000, placeholderData: keepPreviousData };
  const { data: stocks, error, refetch } = useRead("GET /api/tanks/stocks", { query: { day } }, options);
  const forecasts = useRead("GET /api/forecasts", {}, { ...options, enabled: Boolean(stocks?.storages.length) }).data;
  const data: Stocks | undefined = useMemo(
    () => (stocks && forecasts ? withForecasts(stocks, forecasts) : stocks),
    [stocks, forecasts],
  );
  return { data, error, refetch };
}

/** Polled even while idle: another tab, or this page's own request for a day, may start a fetch at any time. */
export const useTravelStatus = () =>
  useRead(
    "GET /api/travel/status",
    {},
    {
      refetchInterval: ({ state: { data } }) => data?.fetch && (data.fetch.running ? 500 : 3000),
    },
  ).data;
