import { Field, Input, NumberInput } from "@/components/ui";
import { tell } from "@/lib/client/driver/phone";
import { formatLitres } from "@/lib/client/format";
import type { WorkTrip } from "@/lib/domain/driver/work";
import { QUANTITIES } from "@/lib/domain/model/numbers";
import { isConverted } from "@/lib/domain/model/units";
import { slackOf } from "@/lib/domain/progress/accounts";
import { BigButton, Compartment, useDraft } from "./parts";

type Draft = { litres: Record<number, number | null>; billOfLading: string };

export function LoadForm({
  day,
  trip,
  check,
  onDone,
}: {
  day: string;
  trip: WorkTrip;
  check(): Promise<boolean>;
  onDone(): void;
}) {
  const litres = Object.fromEntries(trip.load.map((held) => [held.compartment, held.lifted ?? held.litres]));
  const { draft, change, forget } = useDraft<Draft>(`${day} ${trip.id}`, {
    litres,
    billOfLading: trip.billOfLading ?? "",
  });

  async function submit() {
    if (!(await check())) return;
    const compartments = trip.load.map(({ compartment, product }) => ({
      compartment,
      product,
      litres: draft.litres[compartment] ?? 0,
    }));
    const billOfLading = draft.billOfLading.trim() || undefined;
    // A correction keeps the trip's times as they are.
    tell(
      `Loaded at ${trip.terminal.name}`,
      { kind: "loaded", day, trip: trip.id, compartments, billOfLading },
      trip.loadedAt,
    );
    forget();
    onDone();
  }

  return (
    <form
      className="flex flex-col gap-3"
      onSubmit={(event) => {
        event.preventDefault();
        void submit();
      }}
    >
      <ul className="flex flex-col gap-2">
        {trip.load.map(({ compartment, productName, capacity, kept }) => (
          <li key={compartment} className="flex items-center gap-2">
            <Compartment index={compartment} />
            <span className="min-w-0 flex-1 font-semibold">
              {productName}
              {kept > 0 && (
                <span className="block font-normal text-warn text-xs">On top of {formatLitres(kept)} aboard</span>
              )}
            </span>
            <NumberInput
              required
              aria-label={`Loaded in compartment ${compartment + 1}`}
              className={isConverted("litres") ? "w-33" : "w-24"}
              quantity={QUANTITIES.load}
              min={0}
              max={Math.floor(capacity + slackOf({ lifted: capacity, keptIn: 0 }))}
              value={draft.litres[compartment]}
              onChange={(value) => change({ litres: { ...draft.litres, [compartment]: value ?? null } })}
            />
          </li>
        ))}
      </ul>
      <Field label="Bill of lading (optional)">
        <Input
          maxLength={200}
          autoComplete="off"
          value={draft.billOfLading}
          onChange={({ target }) => change({ billOfLading: target.value })}
        />
      </Field>
      <BigButton type="submit">Loaded</BigButton>
    </form>
  );
}
