"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { CircleCheck } from "lucide-react";
import { useState } from "react";
import { savedRevision } from "@/components/plan/actions";
import { usePlanStore } from "@/components/plan/store";
import {
  Badge,
  Button,
  Checkbox,
  type Column,
  Dialog,
  EmptyState,
  ErrorState,
  Field,
  Input,
  LoadingState,
  messageOf,
  Notice,
  Table,
  toast,
} from "@/components/ui";
import { call } from "@/lib/client/api";
import { formatDay, formatLitres } from "@/lib/client/format";
import { keyOf } from "@/lib/client/reads";
import { sum } from "@/lib/domain/evaluate/context";
import { addDays, isDay } from "@/lib/domain/model/calendar";
import type { CarryOver } from "@/lib/domain/model/carry-over";

function Outcome({ item }: { item: CarryOver }) {
  if (item.state === "second-time") return <Badge tone="bad">Already carried over from an earlier day</Badge>;
  if (!item.carriedTo) return `Ordered again at ${item.priority} priority`;
  const { day, litres } = item.carriedTo;
  // The plan may have changed since, and then the later day's order needs a look.
  const isStale = litres !== item.shortLitres;
  return (
    <Badge tone={isStale ? "warn" : "good"}>
      {formatLitres(litres)} carried to {formatDay(day)}
      {isStale && ": check that order"}
    </Badge>
  );
}

export function CarryOverDialog({ onClose }: { onClose(): void }) {
  const day = usePlanStore((state) => state.day);
  const list = useQuery({
    queryKey: keyOf("GET /api/days/{day}/carry-over", day),
    queryFn: async () => ({
      revision: await savedRevision(),
      items: await call("GET /api/days/{day}/carry-over", { day }),
    }),
    gcTime: 0,
  });
  const [to, setTo] = useState(addDays(day, 1));
  const [skipped, setSkipped] = useState<string[]>([]);
  const items = list.data?.items ?? [];
  const chosen = items.filter((item) => item.state === "open" && !skipped.includes(item.order));
  const litres = formatLitres(sum(chosen, (item) => item.shortLitres));
  const carry = useMutation({
    mutationFn: () =>
      call("POST /api/days/{day}/carry-over", {
        day,
        body: { orders: chosen.map((item) => item.order), to, revision: list.data?.revision ?? "" },
      }),
    onSuccess() {
      toast.success(`Carried ${litres} over to ${formatDay(to)}.`);
      onClose();
    },
    onError: () => list.refetch(),
  });

  const columns: Column<CarryOver>[] = [
    {
      header: "Station",
      cell: (item) => (
        <Checkbox
          label={item.stationName}
          disabled={item.state !== "open"}
          checked={item.state === "open" && !skipped.includes(item.order)}
          onChange={(isTicked) =>
            setSkipped(isTicked ? skipped.filter((id) => id !== item.order) : [...skipped, item.order])
          }
        />
      ),
    },
    { header: "Product", cell: (item) => item.productName },
    { header: "Short", align: "right", cell: (item) => formatLitres(item.shortLitres) },
    { header: "What happens", cell: (item) => <Outcome item={item} /> },
  ];
  return (
    <Dialog
      size="lg"
      title="Carry shortfall over"
      description="What the plan leaves short, or a driver did not deliver, is ordered again at a higher priority. An order is carried over once only."
      onClose={onClose}
      onSubmit={() => carry.mutate()}
      footer={
        <>
          <Button onClick={onClose}>{chosen.length > 0 ? "Cancel" : "Close"}</Button>
          <Button type="submit" variant="primary" busy={carry.isPending} disabled={chosen.length === 0}>
            Carry over {chosen.length > 0 && litres}
          </Button>
        </>
      }
    >
      {list.isPending && <LoadingState />}
      {list.isError && <ErrorState error={list.error} onRetry={list.refetch} />}
      {list.data && items.length === 0 && <EmptyState icon={CircleCheck} title="Nothing is short on this day" />}
      {items.length > 0 && (
        <>
          <Table
            label="Shortfall to carry over"
            rows={items}
            columns={columns}
            rowKey={(item) => item.order}
            className="max-h-80"
          />
          <Field label="Carry over to" hint={isDay(to) && formatDay(to)} className="w-44">
            <Input
              required
              type="date"
              min={addDays(day, 1)}
              value={to}
              onChange={(event) => setTo(event.target.value)}
            />
          </Field>
        </>
      )}
      {carry.isError && <Notice tone="bad">{messageOf(carry.error)}</Notice>}
    </Dialog>
  );
}
