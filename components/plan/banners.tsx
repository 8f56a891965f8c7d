import { useMemo } from "react";
import { SavingBanner } from "@/components/plans/saving-banner";
import { useCompany } from "@/components/shell";
import { Button, Notice, Popover } from "@/components/ui";
import { formatCount } from "@/lib/client/format";
import { changesSince } from "@/lib/domain/edit/changes";
import type { Judged } from "@/lib/domain/edit/draft";
import { FUEL_CLASH } from "./conflict";
import { FindingList } from "./finding-list";
import { fitIn } from "./optimise";
import { reporting } from "./reporting";
import type { Selection } from "./selection";
import { session, useEditable, usePlanStore } from "./store";

function ShowAll({ label, findings }: { label: string; findings: (Selection & { message: string })[] }) {
  if (findings.length < 2) return null;
  return (
    <Popover label={label} align="end" className="w-96" trigger={<Button size="sm">Show all {findings.length}</Button>}>
      <FindingList findings={findings} />
    </Popover>
  );
}

function StaleBanner({ shown: { problem, plan } }: { shown: Judged }) {
  const live = usePlanStore((state) => state.live);
  const isEditable = useEditable();
  const { timeZone } = useCompany();
  const changes = useMemo(() => (live ? changesSince(problem, plan, live) : []), [problem, plan, live]);
  if (changes.length === 0) return null;
  const findings = changes.map(({ subject, id, text }) => ({
    message: text,
    [subject === "site" ? "station" : subject]: id,
  }));
  const actions = (
    <>
      <ShowAll label="Changes since planning" findings={findings} />
      {isEditable && (
        <Button size="sm" variant="primary" onClick={() => reporting(fitIn(timeZone))}>
          Fit in the changes
        </Button>
      )}
    </>
  );
  return (
    <Notice banner tone="warn" actions={actions}>
      <b className="font-semibold">{formatCount(changes.length, "change")} since this plan was made.</b>{" "}
      {changes[0].text}.
    </Notice>
  );
}

function BrokenBanner({ shown }: { shown: Judged }) {
  const { broken } = shown.evaluation;
  if (broken.length === 0) return null;
  return (
    <Notice banner tone="bad" actions={<ShowAll label="Broken rules" findings={broken} />}>
      <b className="font-semibold">This plan breaks {formatCount(broken.length, "rule")}, so it cannot be published.</b>{" "}
      {broken[0].message}
    </Notice>
  );
}

/** What needs the dispatcher's attention. They wait while the optimiser runs, as it will change all of it. */
export function Banners() {
  const shown = usePlanStore((state) => (state.run ? undefined : state.shown));
  return (
    <>
      <SavingBanner session={session} terms={FUEL_CLASH} />
      {shown && <StaleBanner shown={shown} />}
      {shown && <BrokenBanner shown={shown} />}
    </>
  );
}
