import { useState } from "react";
import { create } from "zustand";
import { persist } from "zustand/middleware";
import { reporting } from "@/components/plan/reporting";
import { useCompany } from "@/components/shell";
import { Button, Dialog, Notice } from "@/components/ui";
import { formatInstant } from "@/lib/client/format";
import type { Session } from "@/lib/client/plan-session/session";
import type { Solution, Stored } from "@/lib/client/plan-session/state";
import { useActor, useMay } from "@/lib/client/session";
import type { PlanInfo } from "@/lib/domain/model/saved-plan";
import { restoreReplaced } from "./replaced-plans";

/** How two people's plans of one kind are told apart. */
export interface ClashTerms<Draft extends Solution> {
  draftOf(stored: Stored<Draft>): Draft;
  changes(base: Draft, plan: Draft): string[];
  figures(plan: Draft, currency: string): Record<string, string>;
}

export interface SessionProps<Draft extends Solution> {
  session: Session<Draft>;
  terms: ClashTerms<Draft>;
}

const CHANGES_LISTED = 8;

function Losses({ title, changes }: { title: string; changes: string[] }) {
  return (
    <section aria-label={title} className="min-w-0 rounded-lg border p-3">
      <h3 className="font-semibold">{title}</h3>
      <ul className="mt-1 flex flex-col gap-1 text-xs">
        {changes.length === 0 && <li className="text-muted">No delivery, only locks or the day's data.</li>}
        {[...new Set(changes)].slice(0, CHANGES_LISTED).map((change) => (
          <li key={change}>{change}</li>
        ))}
        {changes.length > CHANGES_LISTED && <li className="text-muted">And {changes.length - CHANGES_LISTED} more.</li>}
      </ul>
    </section>
  );
}

function Comparison<Draft extends Solution>({ session, terms, author }: SessionProps<Draft> & { author: string }) {
  const { currency } = useCompany();
  const mine = session.useStore((state) => state.shown);
  const { base, theirs } = session.useStore((state) => state.clash) ?? {};
  if (!mine || !theirs) return null;
  const [ours, others] = [terms.figures(mine, currency), terms.figures(theirs, currency)];
  return (
    <>
      <div className="grid gap-3 sm:grid-cols-2">
        <Losses title={`If you keep yours, ${author} loses`} changes={terms.changes(base ?? mine, theirs)} />
        <Losses title="If you take theirs, you lose" changes={terms.changes(base ?? theirs, mine)} />
      </div>
      <table className="w-full text-right">
        <thead className="text-muted text-xs">
          <tr>
            <td />
            <th className="font-medium">Yours</th>
            <th className="font-medium">Theirs</th>
          </tr>
        </thead>
        <tbody>
          {Object.keys(ours).map((name) => (
            <tr key={name} className="border-t">
              <th scope="row" className="py-1 text-left font-normal text-muted">
                {name}
              </th>
              <td>{ours[name]}</td>
              <td>{others[name]}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className="text-muted text-xs">If you replace theirs, they are told and can have it back.</p>
    </>
  );
}

/** The last replaced plan that this browser's user has dealt with, for each day and kind. */
const useNoted = create<Record<string, number>>()(persist(() => ({}), { name: "ullage-overruled-plans" }));

function note(info?: PlanInfo) {
  if (info?.overruled) useNoted.setState({ [`${info.day} ${info.kind}`]: info.overruled.id });
}

/** Two people have changed the same trucks or orders. Nothing is saved until this one chooses. */
function Conflict<Draft extends Solution>({ theirs, ...props }: SessionProps<Draft> & { theirs: PlanInfo | null }) {
  const { session } = props;
  const [isOpen, setOpen] = useState(true);
  const { timeZone } = useCompany();
  const what = theirs
    ? `${theirs.savedBy} changed the same trucks or orders on ${formatInstant(theirs.savedAt, timeZone)}.`
    : "This day's saved plan was removed.";
  function overrule() {
    session.save(theirs?.revision ?? null, theirs !== null);
    session.settled().then(
      () => note(session.useStore.getState().info),
      () => {},
    );
  }
  const choose = (
    <Button size="sm" onClick={() => setOpen(true)}>
      Choose…
    </Button>
  );
  return (
    <>
      <Notice banner tone="bad" actions={choose}>
        <b className="font-semibold">Your changes are not saved.</b> {what}
      </Notice>
      <Dialog
        open={isOpen}
        size="lg"
        onClose={() => setOpen(false)}
        title="Someone else changed this plan"
        description={`${what} Your changes are not saved yet.`}
        footer={
          <>
            <Button onClick={() => setOpen(false)}>Decide later</Button>
            <Button onClick={overrule}>{theirs ? "Replace theirs with mine" : "Save mine"}</Button>
            <Button variant="primary" onClick={() => reporting(session.load())}>
              {theirs ? "Drop mine, show theirs" : "Drop mine"}
            </Button>
          </>
        }
      >
        {theirs && <Comparison {...props} author={theirs.savedBy} />}
      </Dialog>
    </>
  );
}

function Overruled<Draft extends Solution>({ info, ...props }: SessionProps<Draft> & { info: PlanInfo }) {
  const { timeZone } = useCompany();
  const name = useActor()?.name;
  const mayPlan = useMay("plans");
  const noted = useNoted((state) => state[`${info.day} ${info.kind}`]);
  const { overruled } = info;
  if (!overruled || overruled.savedBy !== name || noted === overruled.id) return null;
  const actions = (
    <>
      {mayPlan && (
        <Button size="sm" onClick={() => reporting(restoreReplaced(props, overruled.id).then(() => note(info)))}>
          Have mine back
        </Button>
      )}
      <Button size="sm" onClick={() => note(info)}>
        Dismiss
      </Button>
    </>
  );
  return (
    <Notice banner tone="warn" actions={actions}>
      <b className="font-semibold">{overruled.replacedBy} replaced your plan</b> with their own on{" "}
      {formatInstant(overruled.replacedAt, timeZone)}. Yours is kept.
    </Notice>
  );
}

export function SavingBanner<Draft extends Solution>(props: SessionProps<Draft>) {
  const { session } = props;
  const saving = session.useStore((state) => state.saving);
  const info = session.useStore((state) => state.info);
  if (saving.status === "conflict") return <Conflict {...props} theirs={saving.theirs} />;
  if (saving.status !== "failed") return info && <Overruled {...props} info={info} />;
  const actions = (
    <>
      <Button size="sm" onClick={() => session.save()}>
        Try again
      </Button>
      <Button size="sm" onClick={() => reporting(session.load())}>
        Drop them
      </Button>
    </>
  );
  return (
    <Notice banner tone="bad" actions={actions}>
      <b className="font-semibold">Your changes are not saved.</b> {saving.message}
    </Notice>
  );
}
