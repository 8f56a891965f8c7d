import { Download, Ellipsis, Printer, Square, Zap } from "lucide-react";
import { ExportItems } from "@/components/plans/export-items";
import { UndoButtons } from "@/components/plans/session";
import { ShellActions } from "@/components/shell";
import { Button, confirm, IconButton, Menu, MenuItem, messageOf, SubMenu, Tooltip, toast } from "@/components/ui";
import { formatCount, formatDay } from "@/lib/client/format";
import { plansApi, sheetsQuery } from "@/lib/client/plans";
import { useMay } from "@/lib/client/session";
import type { HaulageProblem } from "@/lib/domain/model/haulage";
import { versionNumberOf } from "@/lib/domain/model/saved-plan";
import { optimise } from "./searches";
import { session, useDayState } from "./store";

async function publish(isStale: boolean): Promise<void> {
  const { day, info, shown: draft } = useDayState.getState();
  if (!info || !draft) return;
  const notes = [
    isStale && "It leaves out changes made since it was planned.",
    draft.plan.outsourced.length > 0 && `It leaves ${formatCount(draft.plan.outsourced.length, "job")} to a carrier.`,
    "A published version never changes. You can publish again later.",
  ];
  const title = `Publish the haulage plan for ${formatDay(day)}?`;
  if (!(await confirm({ title, description: notes.filter(Boolean).join(" "), action: "Publish" }))) return;
  try {
    const { number } = await plansApi.publish(day, "haulage", { revision: info.revision });
    toast.success(`Published version ${number}.`);
  } catch (error) {
    toast.error(`The plan was not published. ${messageOf(error)}`);
  }
  await session.follow();
}

function Planning({ live, isStale }: { live?: HaulageProblem; isStale: boolean }) {
  const { shown: draft, run, info, saving } = useDayState((state) => state);
  const mayStart = live !== undefined && !run;
  return (
    <>
      <UndoButtons session={session} />
      {draft && (
        <Tooltip content="Start from this plan, and never make it dearer">
          <Button disabled={!mayStart} onClick={() => live && optimise(live, draft.plan)}>
            Improve
          </Button>
        </Tooltip>
      )}
      <Tooltip content={run ? "Stop, and keep the best so far" : "Plan the day afresh"}>
        <Button
          variant="primary"
          className="w-26"
          icon={run ? Square : Zap}
          disabled={!run && !mayStart}
          onClick={() => (run ? run.stop() : live && optimise(live))}
        >
          {run ? "Stop" : "Optimise"}
        </Button>
      </Tooltip>
      {draft && (
        <Button
          disabled={!!run || saving.status !== "saved" || info?.published?.changedSince === false}
          onClick={() => publish(isStale)}
        >
          Publish
        </Button>
      )}
    </>
  );
}

export function Toolbar(props: { live?: HaulageProblem; isStale: boolean }) {
  const mayPlan = useMay("plans");
  const day = useDayState((state) => state.day);
  const version = useDayState(({ info }) => info && versionNumberOf(info));
  const isSaved = useDayState(({ info, saving, run }) => info !== undefined && saving.status === "saved" && !run);
  return (
    <ShellActions>
      {mayPlan && <Planning {...props} />}
      <Menu trigger={<IconButton icon={Ellipsis} label="Print or export" disabled={!isSaved} />}>
        <MenuItem icon={Printer} href={`/haulage/sheets${sheetsQuery(day, version ?? "draft")}`}>
          Drivers' sheets
        </MenuItem>
        <SubMenu icon={Download} label="Export">
          <ExportItems day={day} kind="haulage" />
        </SubMenu>
      </Menu>
    </ShellActions>
  );
}
