"use client";

import { History } from "lucide-react";
import { type Column, EmptyState, Table } from "@/components/ui";
import { formatNumber } from "@/lib/client/format";
import type { Activity } from "@/lib/domain/access/records";
import { MOST_LISTED, useList, When } from "./lists";

const COLUMNS: Column<Activity>[] = [
  { header: "When", value: ({ at }) => at, cell: ({ at }) => <When instant={at} /> },
  { header: "Who", value: ({ by }) => by },
  {
    header: "What",
    value: ({ action, subject, detail }) => `${action} ${subject} ${detail}`,
    cell: ({ action, subject, detail, request }) => (
      <div title={request} className="whitespace-normal break-words py-1">
        {action}
        {subject && (
          <>
            : <b className="font-medium">{subject}</b>
          </>
        )}
        {detail && <div className="text-muted text-xs">{detail}</div>}
      </div>
    ),
  },
];

export function Changes() {
  const { items, total, placeholder } = useList("GET /api/activity");
  if (!items) return placeholder;
  return (
    <Table
      label="Changes"
      search="Search changes"
      rows={items}
      columns={COLUMNS}
      rowKey={({ id }) => String(id)}
      toolbar={
        total > MOST_LISTED && (
          <span className="text-muted">
            The latest {formatNumber(MOST_LISTED)} of {formatNumber(total)}
          </span>
        )
      }
      empty={
        <EmptyState icon={History} title="No changes yet">
          Each change is listed here, with who made it.
        </EmptyState>
      }
    />
  );
}
