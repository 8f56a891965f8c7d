import { useSearchParams } from "next/navigation";
import { useMemo } from "react";
import { setInAddress } from "@/lib/client/address";
import type { View } from "../view";

export const PANELS = ["jobs", "carrier", "trailers", "fleet"] as const;

export interface Selection {
  truck?: string;
  job?: string;
  site?: string;
}

/** The selection is kept in the address, and shared by the list, the map, the timeline and the panels. */
export const select = ({ truck, job, site }: Selection) => setInAddress({ truck, job, site });
export const showPanel = (panel: (typeof PANELS)[number]) => setInAddress({ panel });

/** A selected job brings its truck with it, also when it moves to another. */
export function useSelection(view: View): Selection {
  const query = useSearchParams();
  const [truck, job, site] = ["truck", "job", "site"].map((name) => query.get(name) ?? undefined);
  return useMemo(() => {
    if (job !== undefined && view.tasks.has(job)) return { job, site, truck: view.truckOf.get(job) };
    return { site, truck: truck !== undefined && view.routes.has(truck) ? truck : undefined };
  }, [view, truck, job, site]);
}

export function usePanel() {
  const named = useSearchParams().get("panel");
  return PANELS.find((panel) => panel === named) ?? "jobs";
}
