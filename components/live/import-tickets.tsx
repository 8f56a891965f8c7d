import { useMutation } from "@tanstack/react-query";
import { Upload } from "lucide-react";
import { useRef, useState } from "react";
import { base64Of } from "@/components/import/use-import";
import { Button, Dialog, Field, LoadingState, messageOf, Notice, Select } from "@/components/ui";
import { call } from "@/lib/client/api";
import { formatCount, formatLitres } from "@/lib/client/format";
import { sum } from "@/lib/domain/evaluate/context";
import { unitLabel } from "@/lib/domain/model/words";
import { type Entry, lineKey } from "@/lib/domain/progress/closing";

const FAULTS_LISTED = 20;

/** Reads a file of meter tickets into the grid. Nothing is recorded until the grid is saved. */
export function ImportTickets({ day, onRead }: { day: string; onRead(entries: Record<string, Entry>): void }) {
  const picker = useRef<HTMLInputElement>(null);
  const [chosen, setChosen] = useState<{ file: File; answers: Record<string, string> }>();
  const reading = useMutation({
    mutationFn: async ({ file, answers }: NonNullable<typeof chosen>) =>
      call("POST /api/days/{day}/tickets", { day, body: { file: await base64Of(file), answers } }),
  });
  function read(next: NonNullable<typeof chosen>) {
    setChosen(next);
    reading.mutate(next);
  }
  const { tickets = [], unusable = [], questions = [] } = reading.data ?? {};
  const isAsking = questions.some(({ answer, optional }) => answer === undefined && !optional);
  const close = () => setChosen(undefined);
  function take() {
    onRead(Object.fromEntries(tickets.map(({ trip, stop, order, ...entry }) => [lineKey(trip, stop, order), entry])));
    close();
  }
  return (
    <>
      <input
        ref={picker}
        hidden
        type="file"
        aria-label="File of meter tickets"
        onChange={({ target }) => {
          if (target.files?.[0]) read({ file: target.files[0], answers: {} });
          target.value = "";
        }}
      />
      <Button
        icon={Upload}
        title={unitLabel("A table with Station, Product and Litres, and perhaps Truck, Ticket and Time")}
        onClick={() => picker.current?.click()}
      >
        Import tickets…
      </Button>
      {chosen && (
        <Dialog
          title="Meter tickets"
          description={chosen.file.name}
          onClose={close}
          onSubmit={take}
          footer={
            <>
              <Button onClick={close}>Cancel</Button>
              <Button type="submit" variant="primary" disabled={isAsking || tickets.length === 0}>
                Put them in the grid
              </Button>
            </>
          }
        >
          {reading.isPending && <LoadingState />}
          {reading.isError && <Notice tone="bad">{messageOf(reading.error)}</Notice>}
          {questions.map(({ id, text, options, answer = "" }) => (
            <Field key={id} label={text}>
              <Select
                options={[{ value: "", label: "Choose…" }, ...options]}
                value={answer}
                onChange={(value) => read({ ...chosen, answers: { ...chosen.answers, [id]: value } })}
              />
            </Field>
          ))}
          {reading.data && !isAsking && (
            <Notice tone={tickets.length > 0 ? "good" : "warn"}>
              Matched to {formatCount(tickets.length, "delivery", "deliveries")}, with{" "}
              {formatLitres(sum(tickets, ({ litres }) => litres))}.
            </Notice>
          )}
          {unusable.length > 0 && !isAsking && (
            <Notice tone="warn">
              {formatCount(unusable.length, "line")} cannot be used:
              <ul className="mt-1 list-disc pl-4">
                {unusable.slice(0, FAULTS_LISTED).map(({ line, cause }) => (
                  <li key={`${line} ${cause}`}>
                    Line {line}: {cause}
                  </li>
                ))}
              </ul>
            </Notice>
          )}
        </Dialog>
      )}
    </>
  );
}
