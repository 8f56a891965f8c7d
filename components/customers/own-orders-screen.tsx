"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { FileSignature, Link2Off, Plus, Truck } from "lucide-react";
import { type ReactNode, useState } from "react";
import { DeliveryNoteDialog } from "@/components/links/delivery-note";
import { useSecret } from "@/components/links/use-secret";
import { needsReason } from "@/components/running-day/words";
import {
  Badge,
  Button,
  Card,
  EmptyState,
  ErrorState,
  LoadingState,
  messageOf,
  Notice,
  Page,
  SearchInput,
  Segmented,
  type Tone,
  toast,
} from "@/components/ui";
import { ApiError, call } from "@/lib/client/api";
import { formatDay, formatLitres } from "@/lib/client/format";
import { keyOf, refresh } from "@/lib/client/reads";
import { type OrderRequest, type OwnOrder, type OwnOrders, REACH } from "@/lib/domain/customers/own-orders";
import { clockChangeOn } from "@/lib/domain/model/calendar";
import { clockOf } from "@/lib/domain/model/clock";
import { groupBy } from "@/lib/domain/model/collections";
import { labelOf, RequestDialog } from "./request-dialog";

const READ_EVERY_MS = 30_000;
const MOST_LISTED = 300;

const STATUSES: Record<OwnOrder["status"] | OrderRequest["state"], [string, Tone]> = {
  ordered: ["Ordered", "neutral"],
  "not-planned": ["Not on a truck", "warn"],
  planned: ["Planned", "neutral"],
  "on-its-way": ["On its way", "accent"],
  arrived: ["At the station", "accent"],
  carrier: ["Comes by carrier", "neutral"],
  delivered: ["Delivered", "good"],
  "not-delivered": ["Not delivered", "bad"],
  unconfirmed: ["Not confirmed", "neutral"],
  waiting: ["Waiting for an answer", "warn"],
  accepted: ["Accepted", "good"],
  declined: ["Declined", "bad"],
  withdrawn: ["Withdrawn", "neutral"],
};

function Row(props: { title: string; line: string; status: [string, Tone]; detail?: string; children?: ReactNode }) {
  return (
    <li className="wrap-anywhere flex flex-wrap items-center gap-x-4 gap-y-1 border-b px-4 py-2 last:border-b-0">
      <div className="min-w-0 flex-1 basis-56">
        <p className="font-medium">{props.title}</p>
        <p className="text-muted">{props.line}</p>
      </div>
      <div className="flex flex-wrap items-center gap-2">
        {props.detail} <Badge tone={props.status[1]}>{props.status[0]}</Badge>
        {props.children}
      </div>
    </li>
  );
}

function Requests({ requests, token }: { requests: OrderRequest[]; token: string }) {
  const withdraw = useMutation({
    mutationFn: (id: string) => call("DELETE /api/customer/requests/{id}", { id }, { token }),
    onError: (error) => toast.error(messageOf(error)),
    onSettled: () => refresh("customer"),
  });
  return (
    <Card flush title="Your requests">
      <ul>
        {requests.map(({ id, day, stationName, productName, litres, reference, state, reply }) => (
          <Row
            key={id}
            title={stationName}
            line={[formatDay(day), `${formatLitres(litres)} of ${productName}`, reference].filter(Boolean).join(" · ")}
            status={STATUSES[state]}
            detail={reply}
          >
            {state === "waiting" && (
              <Button
                size="sm"
                busy={withdraw.isPending && withdraw.variables === id}
                onClick={() => withdraw.mutate(id)}
              >
                Withdraw
              </Button>
            )}
          </Row>
        ))}
      </ul>
    </Card>
  );
}

function progressOf({ status, litres, due, expected, delivered }: OwnOrder, clock: (minute: number) => string) {
  const isShort = needsReason(litres, due + (delivered ?? 0));
  const parts = [
    delivered && `${formatLitres(delivered)} delivered`,
    expected !== undefined &&
      `${isShort || delivered ? `${formatLitres(due)} expected` : "Expected"} ${clock(expected)}`,
  ];
  const look: [string, Tone] = status === "delivered" && isShort ? ["Part delivered", "warn"] : STATUSES[status];
  return { status: look, detail: parts.filter(Boolean).join(" · ") };
}

function Note({ id, token, onClose }: { id: string; token: string; onClose(): void }) {
  const route = "GET /api/customer/notes/{id}";
  return (
    <DeliveryNoteDialog
      query={useQuery({ queryKey: keyOf(route, id, token), queryFn: () => call(route, { id }, { token }) })}
      onClose={onClose}
    />
  );
}

function Orders({ own, token }: { own: OwnOrders; token: string }) {
  const [view, setView] = useState("coming");
  const [search, setSearch] = useState("");
  const [note, setNote] = useState<string>();
  const names = new Map([...own.stations, ...own.products].map((each) => [each.id, labelOf(each)]));
  const text = search.trim().toLowerCase();
  const matching = own.orders.filter(({ day, station, product, reference, status }) =>
    text
      ? `${names.get(station)} ${names.get(product)} ${reference ?? ""}`.toLowerCase().includes(text)
      : (day >= own.today || status === "on-its-way" || status === "arrived") === (view === "coming"),
  );
  const listed = (
    view === "coming" && !text ? matching : matching.toSorted((a, b) => b.day.localeCompare(a.day))
  ).slice(0, MOST_LISTED);
  const views = [
    { value: "coming", label: "Today and coming" },
    { value: "earlier", label: "Earlier" },
  ] as const;
  return (
    <>
      <div className="flex flex-wrap items-center justify-between gap-2">
        <Segmented label="Which orders" options={views} value={view} onChange={setView} />
        <SearchInput
          label="Find a station or reference"
          className="w-full sm:w-64"
          value={search}
          onChange={setSearch}
        />
      </div>
      {listed.length === 0 && (
        <EmptyState icon={Truck} title={text ? "No order matches" : "No orders"}>
          This page goes back {REACH.back} days and looks {REACH.ahead} ahead.
        </EmptyState>
      )}
      {[...groupBy(listed, ({ day }) => day)].map(([day, orders]) => {
        const clock = clockOf({ clockChange: clockChangeOn(day, own.timeZone) });
        return (
          <Card key={day} flush title={`${day === own.today ? "Today, " : ""}${formatDay(day)}`}>
            <ul>
              {orders.map((order) => (
                <Row
                  key={order.id}
                  title={names.get(order.station) ?? ""}
                  line={[`${formatLitres(order.litres)} of ${names.get(order.product)}`, order.reference]
                    .filter(Boolean)
                    .join(" · ")}
                  {...progressOf(order, clock)}
                >
                  {order.notes.map((id, index) => (
                    <Button key={id} size="sm" icon={FileSignature} onClick={() => setNote(id)}>
                      Delivery note{order.notes.length > 1 && ` ${index + 1}`}
                    </Button>
                  ))}
                </Row>
              ))}
            </ul>
          </Card>
        );
      })}
      {matching.length > MOST_LISTED && (
        <p className="text-muted">Search to find the other {matching.length - MOST_LISTED}.</p>
      )}
      {note && <Note id={note} token={token} onClose={() => setNote(undefined)} />}
    </>
  );
}

/** What a customer's private link opens. */
export function OwnOrdersScreen() {
  const token = useSecret();
  const [isAsking, setAsking] = useState(false);
  const route = "GET /api/customer/orders";
  const {
    data: own,
    error,
    refetch,
  } = useQuery({
    queryKey: keyOf(route, token),
    queryFn: ({ signal }) => call(route, {}, { token, signal }),
    enabled: Boolean(token),
    refetchInterval: READ_EVERY_MS,
  });
  if (token === "" || (error instanceof ApiError && !error.mayPass))
    return (
      <EmptyState icon={Link2Off} title="This link does not work">
        It may have expired, or been cut short in copying. Ask your supplier for a new one.
      </EmptyState>
    );
  if (!own || !token) return error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />;
  const ask = own.stations.length > 0 && (
    <Button variant="primary" icon={Plus} onClick={() => setAsking(true)}>
      Request an order
    </Button>
  );
  return (
    <Page
      narrow
      title={own.name}
      description={`Your orders. Times are estimates, in the time zone ${own.timeZone}.`}
      actions={ask}
    >
      {error && <Notice tone="warn">This may be out of date. {messageOf(error)}</Notice>}
      {own.requests.length > 0 && <Requests requests={own.requests} token={token} />}
      <Orders own={own} token={token} />
      {isAsking && <RequestDialog own={own} token={token} onClose={() => setAsking(false)} />}
    </Page>
  );
}
