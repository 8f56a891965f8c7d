import { MapPinOff } from "lucide-react";
import { useMemo, useState } from "react";
import { Button, Dialog, EmptyState, Field, FieldGroup, Select, Swatch } from "@/components/ui";
import type { Judged } from "@/lib/domain/edit/draft";
import { move, type Source } from "@/lib/domain/edit/move";
import { bestPlaces, slotsOn } from "@/lib/domain/edit/places";
import { applyMove } from "./edits";
import { labelsOf } from "./labels";
import { slotText, sourceText, targetText } from "./move-words";
import { closeDialog, openDialog } from "./store";
import { Verdict } from "./verdict";

interface Props {
  view: Judged;
  source: Source;
}

export function SuggestDialog({ view, source }: Props) {
  const places = useMemo(() => bestPlaces(view, source), [view, source]);
  return (
    <Dialog
      title="Where could this go?"
      description={`${sourceText(view, source)}: the cheapest places that break no rule.`}
      onClose={closeDialog}
      footer={<Button onClick={() => openDialog({ kind: "move", source })}>Choose a place myself…</Button>}
    >
      {places.length === 0 ? (
        <EmptyState icon={MapPinOff} title="It fits nowhere else as the plan stands">
          Choose a place yourself to see which rule is in the way, or let Improve move other stops to make room.
        </EmptyState>
      ) : (
        <ol aria-label="Best places" className="flex flex-col gap-1.5">
          {places.map((place) => (
            <li key={Object.values(place.slot).join()}>
              <button
                type="button"
                onClick={() => applyMove(view, source, place.slot, place)}
                className="flex w-full items-center gap-3 rounded-lg border px-3 py-2 text-left hover:bg-sunken"
              >
                <Swatch colour={labelsOf(view.problem).truckColour(place.slot.truck)} />
                <span className="min-w-0 flex-1">
                  <span className="block truncate font-medium">{targetText(view, place.slot)}</span>{" "}
                  <Verdict outcome={place} />
                </span>{" "}
                <span className="font-medium text-accent text-xs">Move here</span>
              </button>
            </li>
          ))}
        </ol>
      )}
    </Dialog>
  );
}

/** Any move that can be dragged, by keyboard. */
export function MoveDialog({ view, source }: Props) {
  const { trucks } = view.problem;
  const [truck, setTruck] = useState(source.kind === "order" ? (trucks[0]?.id ?? "") : source.truck);
  const [chosen, choose] = useState(0);
  const slots = useMemo(() => (truck ? slotsOn(view, source, truck) : []), [view, source, truck]);
  const slot = slots.at(chosen);
  const outcome = useMemo(() => slot && move(view, source, slot), [view, source, slot]);
  const labels = labelsOf(view.problem);
  return (
    <Dialog
      title={`Move ${sourceText(view, source)}`}
      onClose={closeDialog}
      onSubmit={() => slot && applyMove(view, source, slot, outcome)}
      footer={
        <>
          <Button onClick={closeDialog}>Cancel</Button>
          <Button type="submit" variant="primary" disabled={!slot}>
            {outcome?.breaks.length ? "Move anyway" : "Move"}
          </Button>
        </>
      }
    >
      <FieldGroup>
        <Field label="Truck">
          <Select
            value={truck}
            options={trucks.map(({ id }) => ({ value: id, label: labels.truck(id) }))}
            onChange={(id) => {
              setTruck(id);
              choose(0);
            }}
          />
        </Field>
        <Field label="Place">
          <Select
            value={String(chosen)}
            options={slots.map((option, index) => ({
              value: String(index),
              label: (option.driver ? `${labels.driver(option.driver)}: ` : "") + slotText(view, option),
            }))}
            onChange={(index) => choose(Number(index))}
          />
        </Field>
      </FieldGroup>
      <div role="status" className="min-h-8">
        {outcome ? (
          <Verdict outcome={outcome} />
        ) : (
          <p className="text-muted text-xs">This truck has no other place for it.</p>
        )}
      </div>
    </Dialog>
  );
}
