import Link from "next/link";
import { useMemo } from "react";
import { SavingBanner } from "@/components/plans/saving-banner";
import { useCompany, useWithDay } from "@/components/shell";
import { Button, buttonClass, Notice, Popover } from "@/components/ui";
import { formatCount, formatTime } from "@/lib/client/format";
import { changesSince } from "@/lib/domain/edit/changes";
import type { Judged } from "@/lib/domain/edit/draft";
import { sayExtras } from "@/lib/domain/findings/extras";
import { MINUTES_IN_DAY } from "@/lib/domain/model/clock";
import { FUEL_CLASH } from "./conflict";
import { FindingList } from "./finding-list";
import { labelsOf } from "./labels";
import { fitIn, giveBackExtras } from "./optimise";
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

/** Why the day is not an ordinary one. */
function CalendarBanner() {
  const live = usePlanStore((state) => state.live);
  const withDay = useWithDay();
  if (!live) return null;
  const { calendar, clockChange, drivers } = live;
  const bans = calendar?.bans.filter(({ hours }) => hours[0] < MINUTES_IN_DAY) ?? [];
  const notes = [
    calendar?.holiday,
    ...bans.map(({ name, hours }) => `Driving ban ${labelsOf(live).window(...hours)}${name ? ` (${name})` : ""}`),
    drivers?.length === 0 && "No driver works on this day",
    clockChange &&
      `Clocks go ${clockChange.by > 0 ? "forward" : "back"} at ${formatTime(clockChange.at)}, and times are as they then read`,
  ].filter(Boolean);
  const link = (
    <Link href={withDay("/calendar")} className={buttonClass({ size: "sm" })}>
      Calendar
    </Link>
  );
  return (
    notes.length > 0 && (
      <Notice banner actions={link}>
        {notes.join(". ")}.
      </Notice>
    )
  );
}

/** What remedies have added to the day. */
function ExtrasBanner({ shown: { problem } }: { shown: Judged }) {
  const isEditable = useEditable();
  const { timeZone } = useCompany();
  if (!problem.extras?.length) return null;
  const actions = isEditable && (
    <Button size="sm" onClick={() => reporting(giveBackExtras(timeZone))}>
      Plan without
    </Button>
  );
  return (
    <Notice banner actions={actions}>
      <b className="font-semibold">For this day only.</b> {sayExtras(problem.extras, problem).join(" ")}
    </Notice>
  );
}

/** What needs the dispatcher's attention. They wait while the optimiser runs, as it will change all of it. */
export function Banners() {
  const shown = usePlanStore((state) => (state.run ? undefined : state.shown));
  return (
    <>
      <SavingBanner session={session} terms={FUEL_CLASH} />
      <CalendarBanner />
      {shown && <ExtrasBanner shown={shown} />}
      {shown && <StaleBanner shown={shown} />}
      {shown && <BrokenBanner shown={shown} />}
    </>
  );
}
