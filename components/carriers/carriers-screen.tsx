"use client";

import { Handshake, Plus, Printer } from "lucide-react";
import Link from "next/link";
import { useState } from "react";
import { useCompany, useWithDay } from "@/components/shell";
import {
  Badge,
  Button,
  buttonClass,
  type Column,
  EmptyState,
  ErrorState,
  LoadingState,
  Page,
  Table,
} from "@/components/ui";
import { useCarriers } from "@/lib/client/company";
import { formatCount, formatMoney, formatPrice } from "@/lib/client/format";
import { useMay } from "@/lib/client/session";
import type { CarrierRecord } from "@/lib/domain/carriers/carrier";
import { UNITS } from "@/lib/domain/model/words";
import { CarrierDialog } from "./carrier-dialog";

function ratesText({ perLitre, perKm, minimum, zones = [] }: CarrierRecord, currency: string): string {
  const parts = [
    perLitre && `${formatPrice(perLitre, currency)} per ${UNITS.litres}`,
    perKm && `${formatPrice(perKm, currency, "perKm")} per ${UNITS.km}`,
    zones.length > 0 && formatCount(zones.length, "zone"),
    minimum && `at least ${formatMoney(minimum, currency)}`,
  ];
  return parts.filter(Boolean).join(" · ");
}

export function CarriersScreen() {
  const { data: carriers, error, refetch } = useCarriers();
  const { currency } = useCompany();
  const [mayChange, withDay] = [useMay("fleet"), useWithDay()];
  const [editing, setEditing] = useState<{ carrier?: CarrierRecord }>();
  const columns: Column<CarrierRecord>[] = [
    {
      header: "Carrier",
      value: ({ name }) => name,
      cell: ({ name, inService }) => (
        <>
          <b className="font-medium">{name}</b> {!inService && <Badge>Not in use</Badge>}
        </>
      ),
    },
    { header: "Rate card", value: (carrier) => ratesText(carrier, currency) },
    {
      header: "Contact",
      value: ({ phone, email }) => [phone, email].filter(Boolean).join(" · "),
      className: "max-md:hidden",
    },
  ];
  const actions = (
    <>
      <Link href={withDay("/carriers/sheets")} prefetch={false} className={buttonClass()}>
        <Printer aria-hidden className="size-3.5" /> Job sheets
      </Link>
      {mayChange && (
        <Button variant="primary" icon={Plus} onClick={() => setEditing({})}>
          Add carrier
        </Button>
      )}
    </>
  );
  const description = "Each order gets the price of the cheapest carrier in use, unless it has a price of its own.";
  return (
    <Page fill title="Carriers" description={description} actions={actions}>
      {!carriers && (error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />)}
      {carriers?.length === 0 && (
        <EmptyState icon={Handshake} title="No carriers yet">
          With a carrier's rate card, the optimiser gives it the orders that your trucks cannot bring, or bring for
          more.
        </EmptyState>
      )}
      {carriers && carriers.length > 0 && (
        <Table
          label="Carriers"
          rows={carriers}
          columns={columns}
          rowKey={({ id }) => id}
          onRowClick={(carrier) => setEditing({ carrier })}
        />
      )}
      {editing && <CarrierDialog carrier={editing.carrier} onClose={() => setEditing(undefined)} />}
    </Page>
  );
}
