import { useState } from "react";
import { Button, Checkbox, Dialog, Field, FieldGroup, NumberInput } from "@/components/ui";
import { DEFAULT_SECONDS } from "@/lib/engine/search/run";
import { closeDialog, usePlanStore } from "./store";

const DEFAULTS = { seconds: DEFAULT_SECONDS, iterations: 100_000, seed: 1 };

export function EffortDialog() {
  const effort = usePlanStore((state) => state.effort);
  const [isRepeatable, setRepeatable] = useState("seed" in effort);
  const [values, setValues] = useState<Partial<typeof DEFAULTS>>({ ...DEFAULTS, ...effort });
  const input = (name: keyof typeof DEFAULTS) => ({
    required: true,
    whole: true,
    value: values[name],
    onChange: (value?: number) => setValues({ ...values, [name]: value }),
  });
  function keep() {
    const { seconds = DEFAULTS.seconds, iterations = DEFAULTS.iterations, seed = DEFAULTS.seed } = values;
    usePlanStore.setState({ effort: isRepeatable ? { iterations, seed } : { seconds }, dialog: undefined });
  }
  return (
    <Dialog
      size="sm"
      title="Search time"
      onClose={closeDialog}
      onSubmit={keep}
      footer={
        <>
          <Button onClick={closeDialog}>Cancel</Button>
          <Button type="submit" variant="primary">
            Use this
          </Button>
        </>
      }
    >
      <Field label="Search for" hint="Large days gain from more time. Stop keeps the best at any moment.">
        <NumberInput min={1} max={3600} unit="seconds" disabled={isRepeatable} {...input("seconds")} />
      </Field>
      <Checkbox
        label="Make the run repeatable"
        hint="Counts steps, not seconds, and gives the same plan as the command line."
        checked={isRepeatable}
        onChange={setRepeatable}
      />
      {isRepeatable && (
        <FieldGroup>
          <Field label="Iterations">
            <NumberInput min={1} {...input("iterations")} />
          </Field>
          <Field label="Seed">
            <NumberInput min={0} max={2 ** 31 - 1} {...input("seed")} />
          </Field>
        </FieldGroup>
      )}
    </Dialog>
  );
}
