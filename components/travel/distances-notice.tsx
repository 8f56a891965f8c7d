"use client";

import { useMutation } from "@tanstack/react-query";
import { useEffect, useRef } from "react";
import { Button, messageOf, Notice, toast } from "@/components/ui";
import { call } from "@/lib/client/api";
import { useTravelStatus } from "@/lib/client/queries";
import { refresh } from "@/lib/client/reads";
import { useMay } from "@/lib/client/session";
import { capitalised } from "@/lib/domain/model/words";
import { sourceText } from "@/lib/domain/travel/settings";
import type { Fallback } from "@/lib/domain/travel/status";
import { FetchProgress } from "./fetch-progress";

const STOPGAPS: Record<Fallback, string> = {
  cache: "saved distances only: a station that has none is not planned",
  straight: "straight lines for every leg",
};

/** Says when a road service is being asked or is down, and offers what to plan with. Shows nothing when all is well. */
export function DistancesNotice() {
  const status = useTravelStatus();
  const mayChoose = useMay("plans");
  const choose = useMutation({
    async mutationFn(fallback: Fallback | null) {
      await call("PUT /api/travel/fallback", { body: { fallback } });
      if (!fallback) await call("POST /api/travel/cache");
    },
    onSuccess: () => void refresh("travel"),
    onError: (error) => toast.error(messageOf(error)),
  });

  // What failed for want of distances may load once a fetch has ended, or someone else has chosen a stopgap.
  const running = status?.fetch?.running ?? false;
  const isWaiting = running && !status?.fetch?.fallback;
  const situation = status?.fetch && [running, Boolean(status.fetch.failure), status.fetch.fallback].join();
  const seen = useRef(situation);
  useEffect(() => {
    if (seen.current && seen.current !== situation && !isWaiting) void refresh("travel");
    seen.current = situation;
  }, [situation, isWaiting]);

  if (!status?.fetch) return null;
  const { failure, fallback } = status.fetch;
  const service = sourceText(status.source);
  const choice = (label: string, chosen: Fallback | null) =>
    mayChoose && (
      <Button size="sm" disabled={choose.isPending} onClick={() => choose.mutate(chosen)}>
        {label}
      </Button>
    );

  const stopgaps = (
    <>
      {choice("Use saved distances", "cache")}
      {choice("Use straight lines", "straight")}
    </>
  );

  // A service that hangs looks like one that is slow, so the stopgaps are there from the start.
  if (isWaiting) {
    return (
      <Notice banner tone="accent" actions={stopgaps}>
        <FetchProgress service={service} fetch={status.fetch} />
      </Notice>
    );
  }
  if (fallback) {
    return (
      <Notice banner tone="warn" actions={choice(`Try ${service} again`, null)}>
        A day that lacks distances from {service} is planned with {STOPGAPS[fallback]}.
      </Notice>
    );
  }
  if (!failure) return null;
  const actions = (
    <>
      {choice("Try again", null)}
      {stopgaps}
    </>
  );
  return (
    <Notice banner tone="bad" actions={actions}>
      <b className="font-semibold">{capitalised(service)} is not giving distances.</b> {failure.message}
    </Notice>
  );
}
