"use client";

import { useMutation } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { useState } from "react";
import { TextField } from "@/components/records/fields";
import { inputOf, RecordDialog } from "@/components/records/record-dialog";
import { bound, useForm } from "@/components/records/use-form";
import { Badge, Button, Card, Checkbox, ErrorState, LoadingState } from "@/components/ui";
import { call } from "@/lib/client/api";
import { refresh, useAll } from "@/lib/client/reads";
import { EVENT_NAMES, WEBHOOK_EVENTS, type WebhookRecord, webhookInputSchema } from "@/lib/domain/messages/channels";
import { EventChoices, TestOutcome } from "./channel-parts";

/** Made in the browser, since the server never gives a key out. */
const randomKey = () => `whsec_${btoa(String.fromCharCode(...crypto.getRandomValues(new Uint8Array(32))))}`;

function WebhookDialog({ webhook, onClose }: { webhook?: WebhookRecord; onClose(): void }) {
  const form = useForm(
    webhookInputSchema,
    webhook ? inputOf(webhook) : { enabled: true, events: [...WEBHOOK_EVENTS], key: randomKey() },
  );
  const { key, enabled, events } = form.draft;
  return (
    <RecordDialog kind="webhook" permission="admin" record={webhook} form={form} onClose={onClose}>
      <TextField label="Name" placeholder="ERP" {...bound(form, "name")} />
      <TextField label="Address" placeholder="https://erp.example.com/ullage" {...bound(form, "url")} />
      <div className="flex items-start gap-2 *:first:flex-1">
        <TextField
          label="Signing key"
          hint={
            key
              ? "Copy it to the receiver now. Once it is saved, nobody can read it here."
              : "Blank keeps the one that is stored."
          }
          {...bound(form, "key")}
        />
        <Button className="mt-5" onClick={() => form.change({ key: randomKey() })}>
          New key
        </Button>
      </div>
      <EventChoices all={WEBHOOK_EVENTS} chosen={events} onChange={(events) => form.change({ events })} />
      <Checkbox
        label="Call it"
        hint="Nothing is sent about what happens while it is off."
        checked={enabled}
        onChange={(enabled) => form.change({ enabled })}
      />
    </RecordDialog>
  );
}

export function Webhooks() {
  const { data: webhooks, error, refetch } = useAll("GET /api/webhooks");
  const [editing, setEditing] = useState<{ webhook?: WebhookRecord }>();
  const test = useMutation({
    mutationFn: (id: string) => call("POST /api/webhooks/{id}/test", { id }),
    onSettled: () => refresh("messages"),
  });
  if (!webhooks) return error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />;
  const add = (
    <Button icon={Plus} onClick={() => setEditing({})}>
      Add webhook
    </Button>
  );
  return (
    <Card title="Webhooks" description="Signed calls to an ERP." actions={add}>
      {webhooks.length === 0 && <p className="text-muted">There are none.</p>}
      {webhooks.map((webhook) => (
        <div key={webhook.id} className="flex flex-wrap items-center gap-2">
          <p className="wrap-anywhere min-w-0 flex-1 basis-56">
            <Badge tone={webhook.enabled ? "good" : "neutral"}>{webhook.enabled ? "On" : "Off"}</Badge>{" "}
            <b className="font-medium">{webhook.name}</b> {webhook.url}
            <span className="block text-muted text-xs">
              {webhook.events.map((event) => EVENT_NAMES[event]).join(" · ")}
            </span>
          </p>
          <div className="flex gap-2">
            <Button
              aria-label={`Test ${webhook.name}`}
              busy={test.isPending && test.variables === webhook.id}
              onClick={() => test.mutate(webhook.id)}
            >
              Test
            </Button>
            <Button aria-label={`Change ${webhook.name}`} onClick={() => setEditing({ webhook })}>
              Change…
            </Button>
          </div>
        </div>
      ))}
      <TestOutcome test={test} />
      {editing && <WebhookDialog webhook={editing.webhook} onClose={() => setEditing(undefined)} />}
    </Card>
  );
}
