import { LockOpen, RefreshCw, Settings2, SlidersHorizontal, Square, Timer, Zap } from "lucide-react";
import { SolveOnServerItem } from "@/components/jobs/server-plan";
import { UndoButtons } from "@/components/plans/session";
import { openDayDialog } from "@/components/running-day/dialogs";
import { ShellActions, useCompany } from "@/components/shell";
import { Button, IconButton, Menu, MenuItem, Tooltip } from "@/components/ui";
import { useMay } from "@/lib/client/session";
import { EMPTY_PLAN } from "@/lib/domain/edit/draft";
import { countLocks, withoutLocks } from "@/lib/domain/edit/locks";
import { isUnderWay } from "@/lib/domain/progress/progress";
import { commit } from "./actions";
import { ToolbarExtras } from "./extensions";
import { improve, planAfresh } from "./optimise";
import { openDialog, session, useIsClosed, usePlanStore } from "./store";

/** On a phone it loses its icon, so that the bar stays on one line. */
const MAIN_BUTTON = "w-26 max-sm:w-19 max-sm:px-0 max-sm:*:hidden";

function OptionItems() {
  const plan = usePlanStore((state) => state.shown?.plan);
  const effort = usePlanStore((state) => state.effort);
  const locks = plan ? countLocks(plan) : 0;
  return (
    <>
      <MenuItem icon={SlidersHorizontal} onSelect={() => openDialog({ kind: "goals" })}>
        Goals…
      </MenuItem>
      <MenuItem
        icon={Timer}
        hint={"seconds" in effort ? `${effort.seconds} s` : "repeatable"}
        onSelect={() => openDialog({ kind: "effort" })}
      >
        Search time…
      </MenuItem>
      <SolveOnServerItem />
      <MenuItem
        icon={LockOpen}
        hint={locks || undefined}
        disabled={locks === 0}
        onSelect={() => plan && commit("Unlock everything", withoutLocks(plan))}
      >
        Unlock everything
      </MenuItem>
    </>
  );
}

function Planning() {
  const run = usePlanStore((state) => state.run);
  const hasOrders = usePlanStore(({ live }) => live !== undefined && live.orders.length > 0);
  const hasPlan = usePlanStore(({ shown }) => shown !== undefined);
  const hasBegun = usePlanStore(({ shown, record }) => isUnderWay(shown?.plan ?? EMPTY_PLAN, record));
  const company = useCompany();
  return (
    <>
      <UndoButtons session={session} />
      <Menu
        trigger={
          <IconButton icon={Settings2} label="Planning options" className="max-sm:w-6" disabled={run !== undefined} />
        }
      >
        <OptionItems />
      </Menu>
      {hasPlan && (
        <Tooltip content="Start from this plan, keep the locks, and never make it worse">
          <Button className="max-sm:px-2" disabled={!hasOrders || run !== undefined} onClick={() => improve(company)}>
            Improve
          </Button>
        </Tooltip>
      )}
      {hasBegun && !run ? (
        <Tooltip content="Plan the rest of the day again, around the trips that have left">
          <Button
            variant="primary"
            className={MAIN_BUTTON}
            icon={RefreshCw}
            disabled={!hasOrders}
            onClick={() => openDayDialog({ kind: "replan" })}
          >
            Re-plan…
          </Button>
        </Tooltip>
      ) : (
        <Tooltip
          content={run ? "Stop, and keep the best plan so far" : "Plan the day afresh, keeping only what is locked"}
        >
          <Button
            variant="primary"
            className={MAIN_BUTTON}
            icon={run ? Square : Zap}
            disabled={!run && !hasOrders}
            onClick={() => (run ? run.stop() : planAfresh(company.timeZone))}
          >
            {run ? "Stop" : "Optimise"}
          </Button>
        </Tooltip>
      )}
    </>
  );
}

export function Toolbar() {
  const mayPlan = useMay("plans");
  const isClosed = useIsClosed();
  return (
    <ShellActions>
      {mayPlan && !isClosed && <Planning />}
      <ToolbarExtras />
    </ShellActions>
  );
}
