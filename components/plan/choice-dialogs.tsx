import { useMemo } from "react";
import { Badge, Dialog } from "@/components/ui";
import type { Judged } from "@/lib/domain/edit/draft";
import type { Outcome, Source } from "@/lib/domain/edit/move";
import { driverChoices, loadingChoices } from "@/lib/domain/edit/reassign";
import { contextOf } from "@/lib/domain/evaluate/context";
import { adopt } from "./actions";
import { labelsOf } from "./labels";
import { sourceText } from "./move-words";
import { reportAt } from "./selection";
import { closeDialog } from "./store";
import { Verdict } from "./verdict";

type Props = { view: Judged; source: Extract<Source, { kind: "trip" }> };

/** The present choice has no outcome. */
type Choice = { id: string; name: string; note?: string; outcome?: Outcome };

function Choices({ choices, onChoose }: { choices: Choice[]; onChoose(name: string, outcome: Outcome): void }) {
  return (
    <ul className="flex flex-col gap-1.5">
      {choices.map(({ id, name, note, outcome }) => (
        <li key={id}>
          <button
            type="button"
            disabled={!outcome}
            onClick={() => outcome && onChoose(name, outcome)}
            className="flex w-full items-center gap-3 rounded-lg border px-3 py-2 text-left enabled:hover:bg-sunken"
          >
            <span className="min-w-0 flex-1">
              <span className="block truncate font-medium">
                {name} <span className="font-normal text-muted text-xs">{note}</span>
              </span>{" "}
              {outcome && <Verdict outcome={outcome} />}
            </span>{" "}
            {outcome ? (
              <span className="whitespace-nowrap font-medium text-accent text-xs">
                {outcome.breaks.length > 0 ? "Choose anyway" : "Choose"}
              </span>
            ) : (
              <Badge>Now</Badge>
            )}
          </button>
        </li>
      ))}
      {choices.length === 1 && (
        <li className="text-muted text-xs">The records and the calendar leave no other choice.</li>
      )}
    </ul>
  );
}

export function TerminalDialog({ view, source }: Props) {
  const choices = useMemo(() => {
    const named = (id: string) => ({ id, name: labelsOf(view.problem).site(id) });
    const now = reportAt(view.evaluation, source)?.trips[source.trip].terminal ?? "";
    return [named(now), ...loadingChoices(view, source).map((outcome) => ({ ...named(outcome.terminal), outcome }))];
  }, [view, source]);
  const trip = sourceText(view, source);
  return (
    <Dialog title="Load at…" description={trip} onClose={closeDialog}>
      <Choices choices={choices} onChoose={(name, { after }) => adopt(`Load ${trip} at ${name}`, after)} />
    </Dialog>
  );
}

export function DriverDialog({ view, source }: Props) {
  const labels = labelsOf(view.problem);
  const choices = useMemo(() => {
    const choice = (id: string, outcome?: Outcome) => {
      const theirs = outcome && view.plan.routes.find(({ driver }) => driver === id);
      const shift = labels.window(...(contextOf(view.problem).drivers.get(id)?.shift ?? []));
      const swap = theirs?.truck === source.truck ? "turns on this truck" : `from ${labels.truck(theirs?.truck ?? "")}`;
      return { id, name: labels.driver(id), note: theirs ? `${shift}, swaps ${swap}` : shift, outcome };
    };
    const others = driverChoices(view, source).map((outcome) => choice(outcome.driver, outcome));
    return source.driver ? [choice(source.driver), ...others] : others;
  }, [view, source, labels]);
  return (
    <Dialog
      title={`Who drives ${labels.truck(source.truck)}?`}
      description="For all the trips of this route. To keep a pairing through Optimise, fix it in the calendar."
      onClose={closeDialog}
    >
      <Choices
        choices={choices}
        onChoose={(name, { after }) => adopt(`Give ${labels.truck(source.truck)} to ${name}`, after)}
      />
    </Dialog>
  );
}
