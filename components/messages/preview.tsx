"use client";

import { Mail } from "lucide-react";
import { useState } from "react";
import { useToday } from "@/components/shell";
import { type Column, EmptyState, ErrorState, Input, LoadingState, Table } from "@/components/ui";
import { useRead } from "@/lib/client/reads";
import type { Letter } from "@/lib/domain/messages/channels";
import { isDay } from "@/lib/domain/model/calendar";
import { LetterDialog, LetterText } from "./letter-dialog";

const COLUMNS: Column<Letter>[] = [
  { header: "To", value: ({ recipient }) => recipient },
  { header: "Addresses", value: ({ addresses }) => addresses.join(", "), className: "text-muted max-md:hidden" },
  { header: "Subject", value: ({ subject }) => subject },
];

export function Preview() {
  const [day, setDay] = useState(useToday());
  const [opened, setOpened] = useState<Letter>();
  const { data, error, refetch } = useRead("GET /api/messages/preview", { query: { day } }, { gcTime: 0 });
  const nothing = (
    <EmptyState icon={Mail} title="This day brings no mail yet">
      Mail follows a published plan and drivers' reports. It goes to customers' contacts and to carriers that have an
      address. Publish the day, or choose an earlier one.
    </EmptyState>
  );
  const toolbar = (
    <>
      <Input
        type="date"
        aria-label="Day"
        className="w-36"
        defaultValue={day}
        onChange={({ target }) => isDay(target.value) && setDay(target.value)}
      />
      <span className="text-muted text-xs">What the day would bring as it stands. Looking sends nothing.</span>
    </>
  );
  return (
    <>
      <Table
        label="Mails that would be sent"
        toolbar={toolbar}
        rows={data?.map((letter, index) => ({ ...letter, index })) ?? []}
        columns={COLUMNS}
        rowKey={({ index }: Letter & { index: number }) => String(index)}
        onRowClick={setOpened}
        empty={data ? nothing : error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />}
      />
      {opened && (
        <LetterDialog letter={opened} onClose={() => setOpened(undefined)}>
          <LetterText>{opened.body}</LetterText>
        </LetterDialog>
      )}
    </>
  );
}
