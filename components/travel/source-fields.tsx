import { Field, FieldGroup, Input, NumberInput } from "@/components/ui";
import { QUANTITIES } from "@/lib/domain/model/numbers";
import { isService, type TravelSettings } from "@/lib/domain/travel/settings";

export type Draft = Pick<TravelSettings, "source" | "address"> & Partial<TravelSettings>;

interface Props {
  draft: Draft;
  errors: Record<string, string>;
  onChange(change: Partial<Draft>): void;
}

const EXAMPLE_PORTS = { osrm: 5000, valhalla: 8002 };

/** The fields that the chosen source uses. */
export function SourceFields({ draft, errors, onChange }: Props) {
  const figure = (name: "detour" | "speedKmh" | "slowdown" | "requestsPerSecond", label: string, hint: string) => (
    <Field label={label} hint={hint} error={errors[name] && `It ${errors[name]}.`}>
      <NumberInput
        required
        min={0}
        quantity={name === "speedKmh" ? QUANTITIES.speed : QUANTITIES.factor}
        value={draft[name]}
        onChange={(value) => onChange({ [name]: value })}
      />
    </Field>
  );

  if (draft.source === "map") {
    return (
      <FieldGroup>
        {figure(
          "slowdown",
          "Slow-down factor",
          "The map gives a truck's times on empty roads. 1.2 makes them a fifth longer.",
        )}
      </FieldGroup>
    );
  }
  if (isService(draft.source)) {
    return (
      <>
        <Field
          label="Address"
          hint="Testing or saving sends your sites' positions there, from the server."
          error={errors.address && `It ${errors.address}.`}
        >
          <Input
            required
            inputMode="url"
            spellCheck={false}
            placeholder={`http://your-server:${EXAMPLE_PORTS[draft.source]}`}
            value={draft.address}
            onChange={(event) => onChange({ address: event.target.value })}
          />
        </Field>
        <FieldGroup>
          {figure(
            "slowdown",
            "Slow-down factor",
            draft.source === "osrm"
              ? "OSRM usually gives a car's times. 1.2 makes them a fifth longer."
              : "Valhalla gives a truck's times. 1 keeps them as they are.",
          )}
          {figure(
            "requestsPerSecond",
            "Requests a second",
            "Keep 1 for a shared service. Your own can take 20 or more.",
          )}
        </FieldGroup>
      </>
    );
  }
  return (
    <FieldGroup>
      {draft.source === "straight" &&
        figure("detour", "Detour factor", "1.3 makes each road 30% longer than the line.")}
      {figure(
        "speedKmh",
        "Average speed",
        draft.source === "table" ? "Used where the table has no times." : "A tanker's, with traffic and junctions.",
      )}
    </FieldGroup>
  );
}
