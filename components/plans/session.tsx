import { Redo2, Undo2 } from "lucide-react";
import { useEffect } from "react";
import { IconButton } from "@/components/ui";
import type { AnySession } from "@/lib/client/plan-session/session";
import { useMay } from "@/lib/client/session";

/** Whether a key was meant for a field, a dialog or a menu. */
export const isElsewhere = ({ target, defaultPrevented }: KeyboardEvent) =>
  defaultPrevented ||
  (target instanceof Element && target.closest("input, textarea, select, [role=dialog], [role=menu]"));

/** Takes the keys for undo, and warns before unsaved work is closed. */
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
    window.addEventListener("keydown", onKey, { signal, capture: true });
    window.addEventListener("beforeunload", (event) => session.hasUnsavedWork() && event.preventDefault(), { signal });
    return () => ended.abort();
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
