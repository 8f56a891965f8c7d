"use client";

import { useMutation } from "@tanstack/react-query";
import { Button, messageOf, Progress, toast } from "@/components/ui";
import { call } from "@/lib/client/api";
import { formatNumber } from "@/lib/client/format";
import { refresh } from "@/lib/client/reads";
import { useMay } from "@/lib/client/session";
import type { FetchState } from "@/lib/domain/travel/status";

export function FetchProgress({ service, fetch }: { service: string; fetch: FetchState }) {
  const { donePairs, totalPairs } = fetch;
  const mayCancel = useMay("plans");
  const cancel = useMutation({
    mutationFn: () => call("DELETE /api/travel/fetch"),
    onSuccess: () => void refresh("travel"),
    onError: (error) => toast.error(messageOf(error)),
  });
  return (
    <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
      <span>
        Fetching distances from {service}
        {totalPairs > 0 ? `: ${formatNumber(donePairs)} of ${formatNumber(totalPairs)}` : "…"}
      </span>
      <Progress label="Distances fetched" value={donePairs / Math.max(1, totalPairs)} className="w-48" />
      {mayCancel && (
        <Button size="sm" busy={cancel.isPending} onClick={() => cancel.mutate()}>
          Cancel
        </Button>
      )}
    </div>
  );
}
