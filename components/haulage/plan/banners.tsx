import { reporting } from "@/components/plan/reporting";
import { SavingBanner } from "@/components/plans/session";
import { Button, messageOf, Notice } from "@/components/ui";
import { formatCount } from "@/lib/client/format";
import { useMay } from "@/lib/client/session";
import type { HaulageProblem } from "@/lib/domain/model/haulage";
import type { PlanInfo } from "@/lib/domain/model/saved-plan";
import { listText } from "@/lib/domain/model/words";
import type { View } from "../view";
import { optimise } from "./searches";
import { session, useDayState } from "./store";

interface BannersProps {
  view: View;
  live?: HaulageProblem;
  liveError: Error | null;
  changes: string[];
}

function ConflictBanner({ message, theirs }: { message: string; theirs: PlanInfo | null }) {
  const choices = (
    <>
      <Button size="sm" onClick={() => reporting(session.load())}>
        Use theirs
      </Button>
      <Button size="sm" onClick={() => session.save(theirs?.revision ?? null)}>
        Save mine anyway
      </Button>
    </>
  );
  return (
    <Notice banner tone="bad" actions={choices}>
      {message} Yours is not saved.
    </Notice>
  );
}

export function Banners({ view, live, liveError, changes }: BannersProps) {
  const mayPlan = useMay("plans");
  const isRunning = useDayState(({ run }) => run !== undefined);
  const mostTrucks = useDayState((state) => state.mostTrucks);
  const { broken } = view.evaluation;
  const fitIn = mayPlan && live && (
    <Button size="sm" disabled={isRunning} onClick={() => optimise(live, view.plan)}>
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
      <SavingBanner session={session} conflict={(saving) => <ConflictBanner {...saving} />} />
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
