import { Redo2, Undo2 } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { useCompany } from "@/components/shell";
import { Button, IconButton, messageOf, Notice, toast } from "@/components/ui";
import { formatInstant } from "@/lib/client/format";
import type { AnySession } from "@/lib/client/plan-session/session";
import type { Saving } from "@/lib/client/plan-session/state";
import { useMay } from "@/lib/client/session";

const CHECK_EVERY_MS = 30_000;

/** Whether a key was meant for a field, a dialog or a menu. */
export const isElsewhere = ({ target, defaultPrevented }: KeyboardEvent) =>
  defaultPrevented ||
  (target instanceof Element && target.closest("input, textarea, select, [role=dialog], [role=menu]"));

/** Looks out for a colleague's plan, takes the keys for undo, and warns before unsaved work is closed. */
export function useSessionHabits(session: AnySession, isHeld = false) {
  const mayEdit = useMay("plans") && !isHeld;
  useEffect(() => {
    const ended = new AbortController();
    const { signal } = ended;
    function onKey(event: KeyboardEvent) {
      const key = event.key.toLowerCase();
      if (!mayEdit || isElsewhere(event) || !(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return;
      event.preventDefault();
      if (key === "y" || event.shiftKey) session.redo();
      else session.undo();
    }
    const timer = setInterval(session.checkForNewer, CHECK_EVERY_MS);
    window.addEventListener("focus", session.checkForNewer, { signal });
    window.addEventListener("keydown", onKey, { signal, capture: true });
    window.addEventListener("beforeunload", (event) => session.hasUnsavedWork() && event.preventDefault(), { signal });
    return () => {
      clearInterval(timer);
      ended.abort();
    };
  }, [session, mayEdit]);
}

export function UndoButtons({ session }: { session: AnySession }) {
  const done = session.useStore((state) => (state.run ? undefined : state.past.at(-1)?.label));
  const undone = session.useStore((state) => (state.run ? undefined : state.future.at(-1)?.label));
  return (
    <span className="flex max-sm:-ml-1 max-sm:*:w-6">
      <IconButton icon={Undo2} label={done ? `Undo: ${done}` : "Undo"} disabled={!done} onClick={session.undo} />
      <IconButton icon={Redo2} label={undone ? `Redo: ${undone}` : "Redo"} disabled={!undone} onClick={session.redo} />
    </span>
  );
}

interface SavingBannerProps {
  session: AnySession;
  conflict(saving: Extract<Saving, { status: "conflict" }>): ReactNode;
}

export function SavingBanner({ session, conflict }: SavingBannerProps) {
  const saving = session.useStore((state) => state.saving);
  const newer = session.useStore((state) => state.newer);
  const { timeZone } = useCompany();
  if (saving.status === "conflict") return conflict(saving);
  const action = (label: string, act: () => void) => (
    <Button size="sm" onClick={act}>
      {label}
    </Button>
  );
  if (saving.status === "failed") {
    return (
      <Notice banner tone="bad" actions={action("Try again", () => session.save())}>
        <b className="font-semibold">Your changes are not saved.</b> {saving.message}
      </Notice>
    );
  }
  if (!newer) return null;
  const showTheirs = () => session.load().catch((error) => toast.error(messageOf(error)));
  return (
    <Notice banner tone="accent" actions={action("Show their plan", showTheirs)}>
      {newer.savedBy} saved a newer plan on {formatInstant(newer.savedAt, timeZone)}.
    </Notice>
  );
}
