import { TriangleAlert } from "lucide-react";
import { useMemo } from "react";
import { useTankWarnings } from "@/components/tanks/use-tank-warnings";
import { Popover } from "@/components/ui";
import { formatCount } from "@/lib/client/format";
import { warningsOf } from "@/lib/domain/reasons";
import { FindingList } from "./finding-list";
import { useSettled } from "./later";
import { usePlanStore } from "./store";

export function useWarnings() {
  const live = useSettled(usePlanStore((state) => state.live));
  return useMemo(() => (live ? warningsOf(live) : []), [live]);
}

/** What in the day's data is probably a mistake, and where the plan does not suit a station's tank. */
export function Warnings() {
  const day = usePlanStore((state) => state.day);
  const shown = useSettled(usePlanStore((state) => (state.run ? undefined : state.shown)));
  const warnings = [...useTankWarnings(day, shown?.problem, shown?.plan), ...useWarnings()];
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
      <p className="pb-1 font-semibold">Worth a look</p>
      <FindingList findings={warnings} />
    </Popover>
  );
}
