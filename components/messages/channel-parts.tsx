import type { UseMutationResult } from "@tanstack/react-query";
import { Checkbox, FieldGroup, messageOf, Notice } from "@/components/ui";
import { EVENT_NAMES, type Message, type MessageEvent } from "@/lib/domain/messages/channels";

interface EventChoicesProps<Event> {
  all: readonly Event[];
  chosen?: (Event | undefined)[];
  onChange(events: Event[]): void;
}

export function EventChoices<Event extends MessageEvent>({ all, chosen = [], onChange }: EventChoicesProps<Event>) {
  return (
    <FieldGroup legend="What to send" columns={3}>
      {all.map((event) => (
        <Checkbox
          key={event}
          label={EVENT_NAMES[event]}
          checked={chosen.includes(event)}
          onChange={(isOn) => onChange(all.filter((each) => (each === event ? isOn : chosen.includes(each))))}
        />
      ))}
    </FieldGroup>
  );
}

export function TestOutcome({ test: { data, error } }: { test: Pick<UseMutationResult<Message>, "data" | "error"> }) {
  if (error) return <Notice tone="bad">{messageOf(error)}</Notice>;
  if (!data) return null;
  if (data.status === "sent") return <Notice tone="good">The test to {data.recipient} was accepted.</Notice>;
  return (
    <Notice tone="bad">
      The test to {data.recipient} failed. {data.note}
    </Notice>
  );
}
