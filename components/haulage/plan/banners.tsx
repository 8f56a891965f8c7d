import { type ClashTerms, SavingBanner } from "@/components/plans/saving-banner";
import { Button, messageOf, Notice } from "@/components/ui";
import { formatCount, formatMoney, formatNumber } from "@/lib/client/format";
import { useMay } from "@/lib/client/session";
import type { HaulageProblem } from "@/lib/domain/model/haulage";
import { listText } from "@/lib/domain/model/words";
import { type View, viewOf } from "../view";
import { movedJobs, update } from "./searches";
import { session, useDayState } from "./store";

interface BannersProps {
  view: View;
  live?: HaulageProblem;
  liveError: Error | null;
  changes: string[];
}

const CLASH: ClashTerms<View> = {
  draftOf: viewOf,
  changes: (base, plan) =>
    movedJobs(base, plan).map((job) => {
      const whoHas = ({ truckOf, truckName }: View) =>
        truckOf.has(job) ? truckName(truckOf.get(job) ?? "") : "a carrier";
      return `${plan.jobName(job)}: ${whoHas(base)} → ${whoHas(plan)}`;
    }),
  figures: ({ plan, evaluation: { summary } }, currency) => ({
    Cost: formatMoney(summary.cost, currency),
    Trucks: formatNumber(summary.trucks),
    "By carrier": formatNumber(plan.outsourced.length),
  }),
};

export function Banners({ view, live, liveError, changes }: BannersProps) {
  const mayPlan = useMay("plans");
  const isRunning = useDayState(({ run }) => run !== undefined);
  const mostTrucks = useDayState((state) => state.mostTrucks);
  const { broken } = view.evaluation;
  const fitIn = mayPlan && live && (
    <Button size="sm" disabled={isRunning} onClick={() => update(live, view)}>
      Update the plan
    </Button>
  );
  const lift = (
    <Button size="sm" onClick={() => useDayState.setState({ mostTrucks: undefined })}>
      Lift the limit
    </Button>
  );
  return (
    <>
      <SavingBanner session={session} terms={CLASH} />
      {liveError && (
        <Notice banner tone="warn">
          This is the saved plan. It could not be checked against the day's jobs. {messageOf(liveError)}
        </Notice>
      )}
      {broken.length > 0 && (
        <Notice banner tone="bad" actions={fitIn}>
          This plan breaks {formatCount(broken.length, "rule")}. {broken[0].message}.
        </Notice>
      )}
      {changes.length > 0 && (
        <Notice banner tone="warn" actions={fitIn}>
          Since this plan was made: {listText(changes, changes.length)}.
        </Notice>
      )}
      {mostTrucks !== undefined && (
        <Notice banner tone="accent" actions={lift}>
          Optimise and Improve keep to the fleet that you chose: {formatCount(mostTrucks, "truck")} at most.
        </Notice>
      )}
    </>
  );
}
