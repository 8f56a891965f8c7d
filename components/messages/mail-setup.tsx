"use client";

import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { NumberField, TextField } from "@/components/records/fields";
import { inputOf } from "@/components/records/record-dialog";
import { bound, useForm } from "@/components/records/use-form";
import {
  Badge,
  Button,
  Card,
  Checkbox,
  Dialog,
  ErrorState,
  Field,
  FieldGroup,
  Input,
  LoadingState,
  messageOf,
  Notice,
  Select,
  toast,
} from "@/components/ui";
import { ApiError, call } from "@/lib/client/api";
import { refresh, useRead } from "@/lib/client/reads";
import { type Change, useSaveChanges } from "@/lib/client/save-changes";
import {
  EVENT_NAMES,
  MAIL_EVENTS,
  type MailInput,
  type MailRecord,
  mailInputSchema,
} from "@/lib/domain/messages/channels";
import { EventChoices, TestOutcome } from "./channel-parts";

const SECURITIES = [
  { value: "starttls", label: "STARTTLS", port: 587 },
  { value: "tls", label: "TLS", port: 465 },
  { value: "none", label: "None", port: 25 },
] as const;
const UNGROUPED = { threeDigits: "decimals" } as const;
const FIRST = { enabled: true, port: 587, security: "starttls" as const, events: [...MAIL_EVENTS] };

function MailDialog({ mail, onClose }: { mail?: MailRecord; onClose(): void }) {
  const { hasPassword, ...stored } = mail ? inputOf(mail) : { ...FIRST, hasPassword: false };
  const form = useForm(mailInputSchema, { ...stored, password: "" });
  const { enabled, security = "starttls", port, user, password, events } = form.draft;
  const save = useSaveChanges({
    record: mail,
    opened: form.opened,
    send: ({ whole, onto }: Change<MailInput, MailRecord | undefined>) =>
      call("PUT /api/mail", { body: { ...whole, updatedAt: onto?.updatedAt } }),
    async onSuccess() {
      await refresh("mail");
      toast.success("Saved the mail settings");
      onClose();
    },
    onError: form.showRefusal,
  });
  function submit() {
    const input = form.check();
    if (input) save.mutate(input);
  }
  function secure(chosen: MailInput["security"]) {
    const isUsualPort = SECURITIES.some((each) => each.port === port);
    form.change({
      security: chosen,
      port: isUsualPort ? SECURITIES.find(({ value }) => value === chosen)?.port : port,
    });
  }
  const isShownAtField = save.error instanceof ApiError && Object.keys(save.error.fieldErrors).length > 0;
  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button type="submit" variant="primary" busy={save.isPending}>
        {save.label}
      </Button>
    </>
  );
  return (
    <Dialog title="Mail" description="Your provider's SMTP server." onClose={onClose} onSubmit={submit} footer={footer}>
      <FieldGroup columns={3}>
        <TextField label="Server" placeholder="smtp.example.com" {...bound(form, "host")} />
        <Field label="Encryption">
          <Select options={SECURITIES} value={security} onChange={secure} />
        </Field>
        <NumberField label="Port" whole quantity={UNGROUPED} {...bound(form, "port")} />
      </FieldGroup>
      <FieldGroup>
        <TextField label="User" hint="Blank if the server asks for none." {...bound(form, "user")} />
        <Field
          label="Password"
          error={form.errorAt("password")}
          hint={hasPassword && "Blank keeps the one that is stored."}
        >
          <Input
            type="password"
            autoComplete="new-password"
            value={password ?? ""}
            onChange={({ target }) => form.change({ password: target.value })}
          />
        </Field>
        <TextField label="Sender's name" {...bound(form, "fromName")} />
        <TextField label="Sender's address" hint="Replies go here." {...bound(form, "fromAddress")} />
      </FieldGroup>
      {security === "none" && user && (
        <Notice tone="warn">With no encryption, the password crosses the network as it is.</Notice>
      )}
      <EventChoices all={MAIL_EVENTS} chosen={events} onChange={(events) => form.change({ events })} />
      <Checkbox
        label="Send mail"
        hint="If tomorrow is published, its customers are mailed at once. Untick it to send only a test."
        checked={enabled}
        onChange={(enabled) => form.change({ enabled })}
      />
      {save.error && !isShownAtField && <Notice tone="bad">{messageOf(save.error)}</Notice>}
    </Dialog>
  );
}

export function MailSetup() {
  const { data: mail, error, refetch } = useRead("GET /api/mail");
  const [isEditing, setEditing] = useState(false);
  const [to, setTo] = useState("");
  const test = useMutation({
    mutationFn: () => call("POST /api/mail/test", { body: { to } }),
    onSettled: () => refresh("messages"),
  });
  if (mail === undefined) return error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />;
  const action = <Button onClick={() => setEditing(true)}>{mail ? "Change…" : "Set up mail…"}</Button>;
  return (
    <Card title="Mail" description="To customers' contacts, and to carriers." actions={action}>
      <p>
        <Badge tone={mail?.enabled ? "good" : "neutral"}>{mail?.enabled ? "On" : "Off"}</Badge>{" "}
        {mail ? `From ${mail.fromAddress}, through ${mail.host}.` : "No mail server is set up."}
        <span className="block text-muted text-xs">{mail?.events.map((event) => EVENT_NAMES[event]).join(" · ")}</span>
      </p>
      {mail && (
        <form className="flex items-end gap-2" action={() => test.mutate()}>
          <Field label="Send a test to" className="w-72">
            <Input type="email" required value={to} onChange={({ target }) => setTo(target.value)} />
          </Field>
          <Button type="submit" busy={test.isPending}>
            Send
          </Button>
        </form>
      )}
      <TestOutcome test={test} />
      {isEditing && <MailDialog mail={mail ?? undefined} onClose={() => setEditing(false)} />}
    </Card>
  );
}
