import { Progress } from "@/components/ui";
import { formatNumber } from "@/lib/client/format";
import type { FetchState } from "@/lib/domain/travel/status";

export function FetchProgress({ service, fetch }: { service: string; fetch: FetchState }) {
  const { donePairs, totalPairs } = fetch;
  return (
    <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
      <span>
        Fetching distances from {service}
        {totalPairs > 0 ? `: ${formatNumber(donePairs)} of ${formatNumber(totalPairs)}` : "…"}
      </span>
      <Progress label="Distances fetched" value={donePairs / Math.max(1, totalPairs)} className="w-48" />
    </div>
  );
}
