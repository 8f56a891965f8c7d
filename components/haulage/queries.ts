import { useQuery } from "@tanstack/react-query";
import { api } from "@/lib/client/api";
import { everyPage } from "@/lib/client/company";
import type { HaulageProblem } from "@/lib/domain/model/haulage";
import type { ContainerJobRecord, HaulageSiteRecord, TractorRecord } from "@/lib/domain/model/haulage-records";
import type { Page } from "@/lib/domain/model/paging";

/** The most that one page may hold, which is more than a day may have. */
const ALL_JOBS = 20_000;

export const useHaulageSites = () =>
  useQuery({ queryKey: ["haulage", "sites"], queryFn: () => everyPage<HaulageSiteRecord>("/api/haulage/sites") });

export const useTractors = () =>
  useQuery({ queryKey: ["haulage", "trucks"], queryFn: () => everyPage<TractorRecord>("/api/haulage/trucks") });

export const useContainerJobs = (day: string) =>
  useQuery({
    queryKey: ["haulage", "jobs", day],
    queryFn: async () =>
      (await api.get<Page<ContainerJobRecord>>("/api/haulage/jobs", { query: { day, limit: ALL_JOBS } })).items,
  });

/** The day as it stands now. It is not kept, so that no screen opens on jobs that have since changed. */
export const useLiveProblem = (day: string) =>
  useQuery({
    queryKey: ["haulage", "problem", day],
    queryFn: ({ signal }) => api.get<HaulageProblem>(`/api/days/${day}/haulage-problem`, { signal }),
    gcTime: 0,
  });
