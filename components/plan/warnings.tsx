import { TriangleAlert } from "lucide-react";
import { useDeferredValue, useMemo } from "react";
import { Popover } from "@/components/ui";
import { formatCount } from "@/lib/client/format";
import { warningsOf } from "@/lib/reasons";
import { FindingList } from "./finding-list";
import { usePlanStore } from "./store";

export function useWarnings() {
  const live = useDeferredValue(usePlanStore((state) => state.live));
  return useMemo(() => (live ? warningsOf(live) : []), [live]);
}

/** What in the day's data is probably a mistake. */
export function Warnings() {
  const warnings = useWarnings();
  if (warnings.length === 0) return null;
  const trigger = (
    <button
      type="button"
      className="flex h-6 items-center gap-1 whitespace-nowrap rounded-md bg-warn-soft px-2 font-medium text-warn text-xs"
    >
      <TriangleAlert aria-hidden className="size-3.5" />
      {formatCount(warnings.length, "warning")}
    </button>
  );
  return (
    <Popover label="Warnings" align="end" trigger={trigger} className="w-96">
      <p className="pb-1 font-semibold">Worth a look before you plan</p>
      <FindingList findings={warnings} />
    </Popover>
  );
}
