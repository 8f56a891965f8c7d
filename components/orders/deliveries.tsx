"use client";

import { FileSignature, Truck } from "lucide-react";
import { useMemo, useState } from "react";
import { DeliveryNoteDialog } from "@/components/links/delivery-note";
import { REASONS } from "@/components/running-day/words";
import { useCompany } from "@/components/shell";
import {
  Badge,
  type Column,
  EmptyState,
  ErrorState,
  IconButton,
  LoadingState,
  Table,
  type Tone,
} from "@/components/ui";
import { useCustomers, useProducts, useStations, useTrucks } from "@/lib/client/company";
import { formatLitres } from "@/lib/client/format";
import { usePulse } from "@/lib/client/pulse";
import { refresh, useAll, useRead } from "@/lib/client/reads";
import { sum } from "@/lib/domain/evaluate/context";
import { clockChangeOn } from "@/lib/domain/model/calendar";
import { clockOf } from "@/lib/domain/model/clock";
import { groupBy } from "@/lib/domain/model/collections";
import type { OrderRecord } from "@/lib/domain/model/order-book";
import { compareNames, stationLabels } from "@/lib/domain/model/station-labels";
import type { BoardDelivery, BoardStop, BoardTrip } from "@/lib/domain/progress/board";

type Call = BoardDelivery & { trip: BoardTrip; stop: BoardStop };

/** What to tell a customer who rings. */
function statusOf({ litres }: OrderRecord, calls: Call[], isOutsourced: boolean): [text: string, tone: Tone] {
  const next = calls.find(({ due }) => due > 0);
  const lacking = litres - sum(calls, ({ due, delivered = 0 }) => due + delivered);
  if (next) {
    const where =
      next.stop.state === "arrived"
        ? "At the station"
        : next.trip.state === "planned"
          ? "Planned"
          : next.trip.state === "loaded"
            ? "Loaded"
            : "On its way";
    const text = `${where}${next.lateMinutes > 0 ? ", late" : ""}${lacking >= 1 ? `, ${formatLitres(lacking)} short` : ""}`;
    return [text, next.lateMinutes > 0 || lacking >= 1 ? "warn" : where === "Planned" ? "neutral" : "accent"];
  }
  if (calls.length === 0) return isOutsourced ? ["By carrier", "neutral"] : ["Not planned", "bad"];
  const reason = calls.findLast((call) => call.reason)?.reason;
  const why = reason ? `: ${REASONS[reason].toLowerCase()}` : "";
  if (calls.every(({ delivered }) => delivered === 0)) return [`Not delivered${why}`, "bad"];
  return lacking >= 1 ? [`Part delivered${why}`, "warn"] : ["Delivered", "good"];
}

function Note({ id, onClose }: { id: string; onClose(): void }) {
  return (
    <DeliveryNoteDialog query={useRead("GET /api/delivery-notes/{id}", { id }, { gcTime: 0 })} onClose={onClose} />
  );
}

/** Each order's truck, expected time and status. */
export function Deliveries({ day }: { day: string }) {
  const progress = useRead("GET /api/days/{day}/progress", { day }, { gcTime: 0 });
  const orders = useAll("GET /api/orders", { day });
  const [stations, products, trucks] = [useStations().data, useProducts().data, useTrucks().data];
  const clock = clockOf({ clockChange: clockChangeOn(day, useCompany().timeZone) });
  const customers = useCustomers().data;
  const notes = useRead("GET /api/days/{day}/delivery-notes", { day }).data;
  const notesOf = useMemo(
    () =>
      groupBy(notes?.flatMap(({ id, orders }) => orders.map((order) => ({ id, order }))) ?? [], ({ order }) => order),
    [notes],
  );
  const [note, setNote] = useState<string>();
  const again = () => refresh("progress", "delivery-notes");
  usePulse(day, { facts: again, fuel: again, orders: () => refresh("orders", "progress") });

  const rows = useMemo(() => {
    const names = stationLabels(stations ?? []);
    const codes = new Map(stations?.map(({ id, code }) => [id, code]));
    const owners = new Map(customers?.flatMap(({ name, stations }) => stations.map((id) => [id, name] as const)));
    const [productNames, truckNames] = [products, trucks].map(
      (list) => new Map(list?.map(({ id, name }) => [id, name])),
    );
    const all = progress.data?.trips.flatMap((trip) =>
      trip.stops.flatMap((stop) => stop.deliveries.map((each) => ({ ...each, trip, stop }))),
    );
    const byOrder = groupBy(
      all?.filter(({ due, delivered }) => due > 0 || delivered !== undefined) ?? [],
      ({ order }) => order,
    );
    const outsourced = new Set(progress.data?.outsourced);
    return (orders.data ?? [])
      .map((order) => {
        const calls = (byOrder.get(order.id) ?? []).sort((a, b) => a.stop.expected - b.stop.expected);
        const reported = calls.filter(({ delivered }) => delivered !== undefined);
        return {
          order,
          station: names.get(order.station) ?? order.station,
          code: codes.get(order.station),
          customer: owners.get(order.station),
          product: productNames.get(order.product) ?? order.product,
          trucks: [...new Set(calls.map(({ trip }) => truckNames.get(trip.truck) ?? trip.truck))].join(", "),
          expected: calls.find(({ due }) => due > 0)?.stop.expected,
          delivered: reported.length > 0 ? sum(reported, ({ delivered = 0 }) => delivered) : undefined,
          at: reported.at(-1)?.at,
          status: statusOf(order, calls, outsourced.has(order.id)),
        };
      })
      .sort((a, b) => compareNames(a.station, b.station));
  }, [progress.data, orders.data, stations, products, trucks, customers]);

  const error = progress.error ?? orders.error;
  if (error) return <ErrorState error={error} onRetry={() => refresh("orders", "progress")} />;
  if (!progress.data || !orders.data) return <LoadingState />;
  type Row = (typeof rows)[number];
  const ifUsed = (header: string, value: (row: Row) => string | undefined): Column<Row>[] =>
    rows.some(value) ? [{ header, value, className: "text-muted max-md:hidden" }] : [];
  const noteColumn: Column<Row> = {
    header: "Delivery note",
    hideHeader: true,
    cell: ({ order, station }) =>
      notesOf
        .get(order.id)
        ?.map(({ id }) => (
          <IconButton
            key={id}
            size="sm"
            icon={FileSignature}
            label={`Delivery note for ${station}`}
            onClick={() => setNote(id)}
          />
        )),
  };
  const columns: Column<Row>[] = [
    { header: "Station", value: (row) => row.station },
    ...ifUsed("Code", (row) => row.code),
    ...ifUsed("Customer", (row) => row.customer),
    ...ifUsed("Reference", (row) => row.order.reference),
    { header: "Product", value: (row) => row.product },
    {
      header: "Ordered",
      align: "right",
      className: "max-sm:hidden",
      value: ({ order }) => order.litres,
      cell: ({ order }) => formatLitres(order.litres),
    },
    { header: "Truck", value: (row) => row.trucks },
    {
      header: "Expected",
      value: (row) => row.expected,
      cell: ({ expected }) => expected !== undefined && clock(expected),
    },
    {
      header: "Status",
      value: ({ status }) => status[0],
      cell: ({ status }) => <Badge tone={status[1]}>{status[0]}</Badge>,
    },
    {
      header: "Delivered",
      align: "right",
      value: (row) => row.delivered,
      cell: ({ delivered, at }) =>
        delivered !== undefined && `${formatLitres(delivered)}${at === undefined ? "" : ` at ${clock(at)}`}`,
    },
    ...(notesOf.size > 0 ? [noteColumn] : []),
  ];
  const empty = <EmptyState icon={Truck} title="This day has no orders" />;
  return (
    <>
      <Table
        label="Deliveries"
        search="Search stations and trucks"
        rows={rows}
        columns={columns}
        rowKey={({ order }) => order.id}
        empty={empty}
        className="min-h-0 flex-1"
      />
      {note && <Note id={note} onClose={() => setNote(undefined)} />}
    </>
  );
}
