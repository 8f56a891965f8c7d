"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { messageOf, toast } from "@/components/ui";
import { type Body, call } from "@/lib/client/api";
import { queryClient, readOf } from "@/lib/client/reads";
import { isActive, type Job, type JobKind } from "@/lib/domain/jobs/records";

const POLL_MS = 700;

export type JobRequest<Kind extends JobKind> = Body<`POST /api/jobs/${Kind}`>;

/** The latest job of a kind. It is asked of the server, so it is found again after the tab was closed. */
export function useLatestJob<Kind extends JobKind>(kind: Kind, day?: string) {
  // Haulage is planned on the server only through the API, and its jobs are not the plan screen's.
  const planKind = kind === "plan" ? "fuel" : undefined;
  const listing = readOf("GET /api/jobs", { query: { kind, planKind, day, limit: 1 } });
  const { data } = useQuery({
    ...listing,
    refetchInterval: ({ state }) => isActive(state.data?.items[0]) && POLL_MS,
  });
  const { mutate, isPending } = useMutation({
    mutationFn: (request: () => Promise<Job>) => request(),
    async onSuccess(job) {
      await queryClient().cancelQueries(listing);
      queryClient().setQueryData(listing.queryKey, { items: [job], total: 1, workerThreads: data?.workerThreads ?? 1 });
    },
    onError: (error) => toast.error(messageOf(error)),
  });

  const job = data?.items.at(0);
  return {
    job,
    hasWorkers: data?.workerThreads !== 0,
    isBusy: isPending || isActive(job),
    submit: (body: () => JobRequest<Kind> | Promise<JobRequest<Kind>>) =>
      mutate(async () => call<`POST /api/jobs/${JobKind}`>(`POST /api/jobs/${kind}`, { body: await body() })),
    end: (how: "stop" | "cancel") => mutate(() => call(`POST /api/jobs/{id}/${how}`, { id: job?.id ?? "" })),
  };
}

export const fetchResult = <Result>({ id }: Job) => call("GET /api/jobs/{id}/result", { id }) as Promise<Result>;
