"use client";

import { History } from "lucide-react";
import { useCompany } from "@/components/shell";
import { type Column, Dialog, EmptyState, ErrorState, LoadingState, messageOf, Table } from "@/components/ui";
import { formatDay, formatInstant, formatNumber } from "@/lib/client/format";
import { useOrderChanges } from "@/lib/client/queries";
import type { OrderChange } from "@/lib/domain/model/order-book";
import { describeChange, SOURCE_WORDS } from "./words";

const MOST_SHOWN = 2000;

type Filter = { day: string; station?: string; product?: string };

const useHistory = (filter: Filter) => useOrderChanges({ ...filter, limit: MOST_SHOWN });

const keyOf = ({ order, revision }: OrderChange) => `${order} ${revision}`;
const authorOf = ({ by, source }: OrderChange) => [by, SOURCE_WORDS[source]].filter(Boolean).join(", ");

/** Who changed one cell's orders, and when. */
export function OrderHistory(filter: Required<Filter>) {
  const { timeZone } = useCompany();
  const { data, error } = useHistory(filter);
  return (
    <section aria-label="History" className="text-xs">
      <h3 className="mb-1 font-semibold text-muted">History</h3>
      {!data?.total && <p className="text-muted">{data ? "No changes yet." : error ? messageOf(error) : "Loading…"}</p>}
      <ol>
        {data?.items.map((change) => (
          <li key={keyOf(change)} className="flex justify-between gap-4 border-b py-1 last:border-b-0">
            <span>{describeChange(change)}</span>
            <span className="text-right text-muted">
              {authorOf(change)} · <span className="whitespace-nowrap">{formatInstant(change.at, timeZone)}</span>
            </span>
          </li>
        ))}
      </ol>
    </section>
  );
}

export function DayHistoryDialog({
  day,
  nameOf,
  onClose,
}: {
  day: string;
  nameOf(id: string): string;
  onClose(): void;
}) {
  const { timeZone } = useCompany();
  const { data, error, refetch } = useHistory({ day });
  const columns: Column<OrderChange>[] = [
    { header: "When", cell: ({ at }) => formatInstant(at, timeZone), className: "whitespace-nowrap" },
    { header: "Who", value: authorOf },
    { header: "Station", value: ({ station }) => nameOf(station) },
    { header: "Product", value: ({ product }) => nameOf(product) },
    { header: "Change", value: describeChange },
  ];
  const isCut = data !== undefined && data.total > data.items.length;
  return (
    <Dialog
      size="xl"
      title={`Changes to the orders of ${formatDay(day)}`}
      description={
        isCut &&
        `The latest ${formatNumber(MOST_SHOWN)} of ${formatNumber(data.total)}. Open an order for all of its own.`
      }
      onClose={onClose}
    >
      {!data && (error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />)}
      {data && (
        <Table
          label="Changes"
          search="Search changes"
          className="max-h-[70dvh]"
          rows={data.items}
          columns={columns}
          rowKey={keyOf}
          empty={<EmptyState icon={History} title="No changes yet" />}
        />
      )}
    </Dialog>
  );
}
