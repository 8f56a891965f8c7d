"use client";

import { Building2, Plus, QrCode } from "lucide-react";
import { useMemo, useState } from "react";
import { CustomerLinkDialog } from "@/components/links/link-dialog";
import { Button, type Column, EmptyState, ErrorState, LoadingState, Page, Table } from "@/components/ui";
import { useCustomers, useStations } from "@/lib/client/company";
import { formatCount } from "@/lib/client/format";
import { useMay } from "@/lib/client/session";
import type { CustomerRecord } from "@/lib/domain/customers/customer";
import { stationLabels } from "@/lib/domain/model/station-labels";
import { listText } from "@/lib/domain/model/words";
import { CustomerDialog } from "./customer-dialog";

export function CustomersScreen() {
  const { data: customers, error, refetch } = useCustomers();
  const stations = useStations().data;
  const labels = useMemo(() => stationLabels(stations ?? []), [stations]);
  const mayChange = useMay("orders");
  const [editing, setEditing] = useState<{ customer?: CustomerRecord }>();
  const [linking, setLinking] = useState<CustomerRecord>();
  const namesOf = (customer: CustomerRecord) => customer.stations.map((id) => labels.get(id) ?? "");
  const columns: Column<CustomerRecord>[] = [
    { header: "Customer", value: ({ name }) => name, className: "font-medium" },
    { header: "Code", value: ({ code }) => code, className: "text-muted" },
    {
      header: "Stations",
      value: (each) => namesOf(each).join(" "),
      cell: (each) => listText(namesOf(each)) || "None",
      className: "max-sm:hidden",
    },
    {
      header: "Contact",
      value: ({ contacts: [first] }) => first && [first.name, first.phone, first.email].filter(Boolean).join(" · "),
      className: "max-md:hidden",
    },
    {
      header: "Link",
      hideHeader: true,
      align: "right",
      cell: (customer) =>
        mayChange && (
          <Button size="sm" icon={QrCode} aria-label={`Link for ${customer.name}`} onClick={() => setLinking(customer)}>
            Link
          </Button>
        ),
    },
  ];
  const add = mayChange && (
    <Button variant="primary" icon={Plus} onClick={() => setEditing({})}>
      Add customer
    </Button>
  );
  return (
    <Page fill title="Customers" description={customers && formatCount(customers.length, "customer")} actions={add}>
      {!customers && (error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />)}
      {customers?.length === 0 && (
        <EmptyState icon={Building2} title="No customers yet">
          A customer owns stations, and has contacts and notes for the driver.
        </EmptyState>
      )}
      {customers && customers.length > 0 && (
        <Table
          label="Customers"
          search="Search customers"
          rows={customers}
          columns={columns}
          rowKey={({ id }) => id}
          onRowClick={(customer) => setEditing({ customer })}
        />
      )}
      {linking && <CustomerLinkDialog id={linking.id} name={linking.name} onClose={() => setLinking(undefined)} />}
      {editing && <CustomerDialog customer={editing.customer} onClose={() => setEditing(undefined)} />}
    </Page>
  );
}
