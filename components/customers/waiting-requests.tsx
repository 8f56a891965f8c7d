"use client";

import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { TextField } from "@/components/records/fields";
import { useCompany } from "@/components/shell";
import { Button, Dialog, messageOf, Notice, toast } from "@/components/ui";
import { call } from "@/lib/client/api";
import { formatCount, formatDay, formatInstant, formatLitres } from "@/lib/client/format";
import { refresh, useAll, useRead } from "@/lib/client/reads";
import { useMay } from "@/lib/client/session";
import type { Decision, OrderRequest } from "@/lib/domain/customers/own-orders";
import { sum } from "@/lib/domain/evaluate/context";

const READ_EVERY_MS = 15_000;
const MOST_SHOWN = 10;

function Request({ request }: { request: OrderRequest }) {
  const { id, day, station, product } = request;
  const { timeZone } = useCompany();
  const [reference, setReference] = useState(request.reference);
  const [reply, setReply] = useState<string>();
  const ordered = sum(useAll("GET /api/orders", { day, station, product }).data ?? [], ({ litres }) => litres);
  const decide = useMutation({
    mutationFn: (state: Decision["state"]) =>
      call("POST /api/order-requests/{id}/decision", {
        id,
        body: { state, reply, reference: reference === request.reference ? undefined : reference },
      }),
    onSuccess: ({ state }) =>
      toast.success(state === "accepted" ? `Added the order for ${formatDay(day)}` : "Declined the request"),
    onError: (error) => toast.error(messageOf(error)),
    onSettled: () => refresh("order-requests", "orders"),
  });
  return (
    <li className="wrap-anywhere flex flex-col gap-2 border-t py-3 first:border-t-0 first:pt-0">
      <div>
        <p className="font-semibold">
          {formatLitres(request.litres)} of {request.productName} for {request.stationName}, {formatDay(day)}
        </p>
        <p className="text-muted">
          {request.customerName}, {formatInstant(request.createdAt, timeZone)}
          {request.note && `: “${request.note}”`}
        </p>
      </div>
      {ordered > 0 && (
        <Notice tone="warn">It would come on top of {formatLitres(ordered)} already ordered for that day.</Notice>
      )}
      <div className="grid grid-cols-2 items-end gap-2 sm:grid-cols-[1fr_2fr_auto_auto]">
        <TextField label="Reference" value={reference} onChange={setReference} />
        <TextField label="Reply to the customer" value={reply} onChange={setReply} />
        <Button disabled={decide.isPending} onClick={() => decide.mutate("declined")}>
          Decline
        </Button>
        <Button variant="primary" busy={decide.isPending} onClick={() => decide.mutate("accepted")}>
          Accept
        </Button>
      </div>
    </li>
  );
}

/** Tells an operator that customers have asked for orders. It shows nothing while none is waiting. */
export function WaitingRequests() {
  const mayAnswer = useMay("orders");
  const requests = useRead("GET /api/order-requests", {}, { refetchInterval: READ_EVERY_MS }).data ?? [];
  const [isOpen, setOpen] = useState(false);
  if (requests.length === 0 && isOpen) setOpen(false);
  if (requests.length === 0 || !mayAnswer) return null;
  return (
    <>
      <Button variant="primary" size="sm" onClick={() => setOpen(true)}>
        {formatCount(requests.length, "request")} to answer
      </Button>
      {isOpen && (
        <Dialog
          size="lg"
          title="Customers' requests"
          description="Accepting one adds its order."
          onClose={() => setOpen(false)}
        >
          <ul>
            {requests.slice(0, MOST_SHOWN).map((request) => (
              <Request key={request.id} request={request} />
            ))}
          </ul>
          {requests.length > MOST_SHOWN && (
            <p className="text-muted">{requests.length - MOST_SHOWN} more follow these.</p>
          )}
        </Dialog>
      )}
    </>
  );
}
