import clsx from "clsx";
import { TriangleAlert } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { CutToFit } from "@/components/tanks/overfills";
import { useTankWarnings } from "@/components/tanks/use-tank-warnings";
import { Popover } from "@/components/ui";
import { formatCount } from "@/lib/client/format";
import { warningsOf } from "@/lib/domain/reasons";
import { isOverfill } from "@/lib/domain/tanks/warnings";
import { FindingList } from "./finding-list";
import { useSettled } from "./later";
import { useEditable, usePlanStore } from "./store";

export function useWarnings() {
  const live = useSettled(usePlanStore((state) => state.live));
  return useMemo(() => (live ? warningsOf(live) : []), [live]);
}

function Pill(props: { label: string; text: string; className: string; children: ReactNode }) {
  const trigger = (
    <button
      type="button"
      className={clsx(
        "flex h-6 items-center gap-1 whitespace-nowrap rounded-md px-2 font-medium text-xs",
        props.className,
      )}
    >
      <TriangleAlert aria-hidden className="size-3.5" />
      {props.text}
    </button>
  );
  return (
    <Popover label={props.label} align="end" trigger={trigger} className="w-96">
      {props.children}
    </Popover>
  );
}

/** What in the day's data is probably a mistake, and where the plan does not suit a station's tank. */
export function Warnings() {
  const day = usePlanStore((state) => state.day);
  const shown = useSettled(usePlanStore((state) => (state.run ? undefined : state.shown)));
  const ofTanks = useTankWarnings(day, shown?.problem, shown?.plan);
  const overfills = ofTanks.filter(isOverfill);
  const warnings = [...ofTanks.filter(({ cut }) => !cut), ...useWarnings()];
  const mayEdit = useEditable();
  return (
    <>
      {overfills.length > 0 && (
        <Pill
          label="Overfills"
          text={`${formatCount(overfills.length, "drop")} will not fit`}
          className="bg-bad-soft text-bad"
        >
          <p className="pb-1 font-semibold">This breaks a rule, so the plan cannot be published</p>
          <FindingList findings={overfills} />
          {mayEdit && <CutToFit overfills={overfills} />}
        </Pill>
      )}
      {warnings.length > 0 && (
        <Pill label="Warnings" text={formatCount(warnings.length, "warning")} className="bg-warn-soft text-warn">
          <p className="pb-1 font-semibold">Worth a look</p>
          <FindingList findings={warnings} />
        </Pill>
      )}
    </>
  );
}
