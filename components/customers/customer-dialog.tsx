"use client";

import { Plus, X } from "lucide-react";
import { useMemo, useState } from "react";
import { NotesField, TextField } from "@/components/records/fields";
import { Fault } from "@/components/records/more-fields";
import { inputOf, RecordDialog } from "@/components/records/record-dialog";
import { bound, type Form, useForm } from "@/components/records/use-form";
import { Button, Checkbox, FieldGroup, IconButton, Input } from "@/components/ui";
import { useCustomers, useStations } from "@/lib/client/company";
import { type CustomerInput, type CustomerRecord, customerInputSchema } from "@/lib/domain/customers/customer";
import { stationLabels } from "@/lib/domain/model/station-labels";

const MOST_SHOWN = 100;

function Contacts({ form }: { form: Form<CustomerInput> }) {
  const { contacts = [] } = form.draft;
  const box = (index: number, key: "name" | "email" | "phone") => ({
    value: contacts[index]?.[key],
    error: form.errorAt(`contacts.${index}.${key}`),
    onChange: (text?: string) => form.change({ contacts: contacts.with(index, { ...contacts[index], [key]: text }) }),
  });
  return (
    <FieldGroup legend="Contacts" columns={1}>
      {[...contacts.keys()].map((index) => (
        <div key={index} className="flex items-end gap-2">
          <div className="grid flex-1 gap-2 sm:grid-cols-3">
            <TextField label="Contact's name" {...box(index, "name")} />
            <TextField label="Email" {...box(index, "email")} />
            <TextField label="Phone" {...box(index, "phone")} />
          </div>
          <IconButton
            icon={X}
            label={`Remove contact ${index + 1}`}
            onClick={() => form.change({ contacts: contacts.toSpliced(index, 1) })}
          />
        </div>
      ))}
      <div>
        <Button size="sm" icon={Plus} onClick={() => form.change({ contacts: [...contacts, {}] })}>
          Add a contact
        </Button>
      </div>
    </FieldGroup>
  );
}

/** Offers the stations that no other customer owns. Those that it had come first. */
function OwnedStations({ form, customer }: { form: Form<CustomerInput>; customer?: CustomerRecord }) {
  const [stations, customers] = [useStations().data, useCustomers().data];
  const [search, setSearch] = useState("");
  const offered = useMemo(() => {
    const labels = stationLabels(stations ?? []);
    const others = new Set(customers?.flatMap((other) => (other.id === customer?.id ? [] : other.stations)));
    const own = new Set(customer?.stations);
    return (stations ?? [])
      .filter(({ id }) => !others.has(id))
      .map(({ id, code }) => ({ id, label: [labels.get(id), code].filter(Boolean).join(" · ") }))
      .sort((a, b) => Number(own.has(b.id)) - Number(own.has(a.id)));
  }, [stations, customers, customer]);
  const matching = offered.filter(({ label }) => label.toLowerCase().includes(search.trim().toLowerCase()));
  const ticked = form.draft.stations ?? [];
  return (
    <FieldGroup legend={`Stations (${ticked.length})`} columns={1}>
      <Input
        type="search"
        aria-label="Find a station"
        placeholder="Find a station"
        value={search}
        onChange={({ target }) => setSearch(target.value)}
      />
      <div className="flex max-h-64 flex-col gap-1 overflow-y-auto">
        {matching.slice(0, MOST_SHOWN).map(({ id, label }) => (
          <Checkbox
            key={id}
            label={label}
            checked={ticked.includes(id)}
            onChange={(isOn) =>
              form.change({ stations: isOn ? [...ticked, id] : ticked.filter((each) => each !== id) })
            }
          />
        ))}
        {matching.length > MOST_SHOWN && <p className="text-muted text-xs">Type a name or code to find the others.</p>}
        {matching.length === 0 && <p className="text-muted text-xs">No such station is without a customer.</p>}
      </div>
      <Fault error={form.errorAt("stations")} />
    </FieldGroup>
  );
}

export function CustomerDialog({ customer, onClose }: { customer?: CustomerRecord; onClose(): void }) {
  const form = useForm(customerInputSchema, customer ? inputOf(customer) : {});
  return (
    <RecordDialog kind="customer" permission="orders" size="xl" record={customer} form={form} onClose={onClose}>
      <div className="grid gap-x-8 gap-y-4 md:grid-cols-[3fr_2fr]">
        <div className="flex min-w-0 flex-col gap-4">
          <FieldGroup>
            <TextField label="Name" {...bound(form, "name")} />
            <TextField label="Code" hint="Its number in your accounts." {...bound(form, "code")} />
          </FieldGroup>
          <NotesField
            label="Delivery notes"
            hint="Drivers read these at each of its stations."
            {...bound(form, "deliveryNotes")}
          />
          <Contacts form={form} />
        </div>
        <OwnedStations form={form} customer={customer} />
      </div>
    </RecordDialog>
  );
}
