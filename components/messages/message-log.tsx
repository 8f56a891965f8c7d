"use client";

import { keepPreviousData, useMutation } from "@tanstack/react-query";
import { Mail } from "lucide-react";
import { useDeferredValue, useState } from "react";
import { useCompany } from "@/components/shell";
import {
  Badge,
  Button,
  type Column,
  EmptyState,
  ErrorState,
  LoadingState,
  messageOf,
  Notice,
  Pager,
  SearchInput,
  Select,
  Table,
  type Tone,
} from "@/components/ui";
import { call } from "@/lib/client/api";
import { formatCount, formatInstant } from "@/lib/client/format";
import { type Item, refresh, useRead } from "@/lib/client/reads";
import { useMay } from "@/lib/client/session";
import { EVENT_NAMES, MAIL, MESSAGE_STATUSES, type Message, type MessageEvent } from "@/lib/domain/messages/channels";
import { LetterDialog, LetterText } from "./letter-dialog";

type Row = Item<"GET /api/messages">;

const PAGE = 100;
const POLL_MS = 3000;
const STATUSES: Record<Message["status"], [string, Tone]> = {
  waiting: ["Waiting", "warn"],
  sending: ["Sending", "accent"],
  sent: ["Sent", "good"],
  failed: ["Failed", "bad"],
  dropped: ["Not sent", "neutral"],
};
const FILTERS = [
  { value: "" as const, label: "Every status" },
  ...MESSAGE_STATUSES.map((value) => ({ value, label: STATUSES[value][0] })),
];

function MessageDialog({ row, onClose }: { row: Row; onClose(): void }) {
  const { timeZone } = useCompany();
  const { data, error } = useRead("GET /api/messages/{id}", { id: row.id }, { refetchInterval: POLL_MS, gcTime: 0 });
  const { status, attempts, note, sentAt, nextTryAt, event } = data ?? row;
  const retry = useMutation({
    mutationFn: () => call("POST /api/messages/{id}/retry", { id: row.id }),
    onSettled: () => refresh("messages"),
  });
  const mayRetry =
    useMay("plans") && event !== "test" && (status === "failed" || (status === "waiting" && attempts > 0));
  const footer = mayRetry && (
    <Button variant="primary" busy={retry.isPending} onClick={() => retry.mutate()}>
      Try again now
    </Button>
  );
  const fault = retry.error ?? error;
  const body = data?.body && row.channel !== MAIL ? JSON.stringify(JSON.parse(data.body), null, 2) : data?.body;
  return (
    <LetterDialog letter={row} footer={footer} onClose={onClose}>
      <Notice tone={STATUSES[status][1]}>
        {STATUSES[status][0]}
        {sentAt && ` ${formatInstant(sentAt, timeZone)}`}
        {attempts > 0 && `, after ${formatCount(attempts, "try", "tries")}`}. {note}{" "}
        {nextTryAt && `Next try: ${formatInstant(nextTryAt, timeZone)}.`}
      </Notice>
      {fault && <Notice tone="bad">{messageOf(fault)}</Notice>}
      {body !== undefined && <LetterText>{body || "Its text is no longer kept."}</LetterText>}
    </LetterDialog>
  );
}

export function MessageLog() {
  const { timeZone } = useCompany();
  const [{ typed, status, offset }, setFilter] = useState({
    typed: "",
    status: "" as Message["status"] | "",
    offset: 0,
  });
  const change = (part: object) => setFilter((filter) => ({ ...filter, offset: 0, ...part }));
  const [opened, setOpened] = useState<Row>();
  const query = {
    search: useDeferredValue(typed).slice(0, 200) || undefined,
    status: status || undefined,
    limit: PAGE,
    offset,
  };
  const { data, error, refetch } = useRead(
    "GET /api/messages",
    { query },
    { refetchInterval: POLL_MS, placeholderData: keepPreviousData },
  );
  if (!data) return error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />;
  if (data.total === 0 && !typed && !status)
    return (
      <EmptyState icon={Mail} title="Nothing has been sent">
        Mail and webhooks are off until an administrator sets them up. Preview shows what customers would get.
      </EmptyState>
    );
  const columns: Column<Row>[] = [
    {
      header: "Written",
      className: "whitespace-nowrap max-sm:hidden",
      cell: ({ createdAt }) => formatInstant(createdAt, timeZone),
    },
    { header: "To", className: "wrap-anywhere min-w-24", cell: ({ recipient }) => recipient },
    {
      header: "Kind",
      className: "whitespace-nowrap text-muted max-lg:hidden",
      cell: ({ channel, event }) => `${channel === MAIL ? "Mail" : "Webhook"} · ${EVENT_NAMES[event as MessageEvent]}`,
    },
    { header: "Subject", cell: ({ subject }) => subject },
    { header: "Status", cell: ({ status }) => <Badge tone={STATUSES[status][1]}>{STATUSES[status][0]}</Badge> },
    { header: "Why", className: "max-w-72 truncate text-muted text-xs max-md:hidden", cell: ({ note }) => note },
  ];
  const toolbar = (
    <>
      <SearchInput
        label="Find a recipient or subject"
        className="w-60 max-sm:flex-1"
        value={typed}
        onChange={(typed) => change({ typed })}
      />
      <Select
        aria-label="Status"
        className="w-32"
        options={FILTERS}
        value={status}
        onChange={(status) => change({ status })}
      />
      <Pager noun="Messages" size={PAGE} offset={offset} total={data.total} onChange={(offset) => change({ offset })} />
    </>
  );
  return (
    <>
      {error && <Notice tone="warn">{messageOf(error)}</Notice>}
      <Table
        label="Messages"
        toolbar={toolbar}
        rows={data.items}
        columns={columns}
        rowKey={({ id }) => id}
        onRowClick={(row) => setOpened(row)}
        empty={<EmptyState title="No such message" />}
      />
      {opened && <MessageDialog row={opened} onClose={() => setOpened(undefined)} />}
    </>
  );
}
