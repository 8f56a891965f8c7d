import { reporting } from "@/components/plan/reporting";
import { useCompany } from "@/components/shell";
import { Button, toast } from "@/components/ui";
import { call } from "@/lib/client/api";
import { formatInstant } from "@/lib/client/format";
import type { Session } from "@/lib/client/plan-session/session";
import type { Solution, Stored } from "@/lib/client/plan-session/state";
import { useRead } from "@/lib/client/reads";

interface Restoring<Draft extends Solution> {
  session: Session<Draft>;
  terms: { draftOf(stored: Stored<Draft>): Draft };
}

const CAUSES = {
  overruled: "overruled by",
  "broke-down": "cut by a breakdown that was reported by",
  closed: "cut when the day was closed by",
};

export async function restoreReplaced<Draft extends Solution>({ session, terms }: Restoring<Draft>, id: number) {
  const { day } = session.useStore.getState();
  const kept = (await call("GET /api/days/{day}/plan/replaced/{id}", { day, id })) as unknown as Stored<Draft>;
  if (session.useStore.getState().day !== day) return;
  session.adopt("Have a replaced plan back", terms.draftOf(kept));
  toast.success("That plan is the working plan again. Undo brings back what you had.");
}

export function ReplacedPlans<Draft extends Solution>(
  props: Restoring<Draft> & { isEditable: boolean; onRestored(): void },
) {
  const { timeZone } = useCompany();
  const day = props.session.useStore((state) => state.day);
  const kind = props.session.useStore((state) => state.info?.kind);
  const replaced = useRead("GET /api/days/{day}/plan/replaced", { day, query: { kind } }, { gcTime: 0 }).data ?? [];
  if (replaced.length === 0) return null;
  return (
    <section aria-label="Replaced plans">
      <h3 className="font-semibold">Replaced plans</h3>
      <ul>
        {replaced.map(({ id, savedBy, cause, replacedBy, replacedAt }) => (
          <li key={id} className="flex items-center justify-between gap-3 border-t py-1">
            Saved by {savedBy}, and {CAUSES[cause]} {replacedBy} on {formatInstant(replacedAt, timeZone)}
            {props.isEditable && (
              <Button size="sm" onClick={() => reporting(restoreReplaced(props, id).then(props.onRestored))}>
                Have it back
              </Button>
            )}
          </li>
        ))}
      </ul>
    </section>
  );
}
