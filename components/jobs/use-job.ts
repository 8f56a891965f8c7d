"use client";

import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { messageOf, toast } from "@/components/ui";
import { api } from "@/lib/client/api";
import { isActive, type Job, type JobKind } from "@/lib/domain/jobs/records";

const POLL_MS = 700;

type Listing = { items: Job[]; workerThreads: number };

/** The latest job of a kind. It is asked of the server, so it is found again after the tab was closed. */
export function useLatestJob(kind: JobKind, day?: string) {
  const queries = useQueryClient();
  const queryKey = ["jobs", kind, day];
  // Haulage is planned on the server only through the API, and its jobs are not the plan screen's.
  const planKind = kind === "plan" ? "fuel" : undefined;
  const { data } = useQuery({
    queryKey,
    queryFn: ({ signal }) => api.get<Listing>("/api/jobs", { query: { kind, planKind, day, limit: 1 }, signal }),
    refetchInterval: ({ state }) => isActive(state.data?.items[0]) && POLL_MS,
  });
  const { mutate, isPending } = useMutation({
    mutationFn: (request: () => Promise<Job>) => request(),
    async onSuccess(job) {
      await queries.cancelQueries({ queryKey });
      queries.setQueryData<Listing>(queryKey, { items: [job], workerThreads: data?.workerThreads ?? 1 });
    },
    onError: (error) => toast.error(messageOf(error)),
  });

  const job = data?.items.at(0);
  return {
    job,
    hasWorkers: data?.workerThreads !== 0,
    isBusy: isPending || isActive(job),
    submit: (body: () => object | Promise<object>) => mutate(async () => api.post(`/api/jobs/${kind}`, await body())),
    end: (how: "stop" | "cancel") => mutate(() => api.post(`/api/jobs/${job?.id}/${how}`)),
  };
}

export const fetchResult = <Result>({ id }: Job) => api.get<Result>(`/api/jobs/${id}/result`);
