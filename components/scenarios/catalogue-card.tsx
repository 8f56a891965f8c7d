"use client";

import { useMutation } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { useState } from "react";
import { inputOf, RecordDialog } from "@/components/records/record-dialog";
import { useForm } from "@/components/records/use-form";
import { useCompany } from "@/components/shell";
import { Button, Card, EmptyState, ErrorState, LoadingState, messageOf, toast } from "@/components/ui";
import { call } from "@/lib/client/api";
import { useTrucks } from "@/lib/client/company";
import { formatCount, formatLitres, formatMoney } from "@/lib/client/format";
import { useTruckTypes } from "@/lib/client/queries";
import { refresh } from "@/lib/client/reads";
import { useMay } from "@/lib/client/session";
import { buildsIn } from "@/lib/domain/scenarios/catalogue";
import { volumeOf } from "@/lib/domain/scenarios/change-fleet";
import { type TruckType, truckBuildSchema } from "@/lib/domain/scenarios/scenario";
import { BuildFields } from "./build-fields";

/** The types of truck that a fleet may be made of. */
export function CatalogueCard() {
  const { data: types, error, refetch } = useTruckTypes();
  const fleet = useTrucks().data?.filter(({ inService }) => inService) ?? [];
  const { currency } = useCompany();
  const mayChange = useMay("fleet");
  const [editing, setEditing] = useState<{ type?: TruckType }>();
  const fill = useMutation({
    async mutationFn() {
      for (const build of buildsIn(fleet))
        await call("POST /api/truck-types", { body: { ...build, name: `Like ${build.name}` } });
    },
    onSettled: () => refresh("truck-types"),
    onError: (failure) => toast.error(messageOf(failure)),
  });

  const row = (type: TruckType) => (
    <li key={type.id}>
      <button
        type="button"
        className="flex w-full gap-3 px-4 py-2 text-left hover:bg-sunken"
        onClick={() => setEditing({ type })}
      >
        <span className="min-w-0 flex-1">
          <span className="block truncate font-medium">{type.name}</span>
          <span className="text-muted text-xs">
            {formatLitres(volumeOf(type))} in {formatCount(type.compartments.length, "compartment")},{" "}
            {formatCount(type.maxTrips ?? 1, "trip")}
          </span>
        </span>
        <span className="whitespace-nowrap">{formatMoney(type.cost?.fixed ?? 0, currency)} a day</span>
      </button>
    </li>
  );
  function content() {
    if (!types) return error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />;
    if (types.length > 0) return <ul className="divide-y">{types.map(row)}</ul>;
    const start = mayChange && fleet.length > 0 && (
      <Button busy={fill.isPending} onClick={() => fill.mutate()}>
        Start from today's trucks
      </Button>
    );
    return (
      <EmptyState title="No truck types yet" actions={start}>
        List the trucks that you could buy or hire, each with its daily cost.
      </EmptyState>
    );
  }
  const add = mayChange && (
    <Button size="sm" icon={Plus} onClick={() => setEditing({})}>
      New type
    </Button>
  );
  return (
    <Card flush title="Catalogue" actions={add}>
      {content()}
      {editing && <TruckTypeDialog {...editing} onClose={() => setEditing(undefined)} />}
    </Card>
  );
}

function TruckTypeDialog({ type, onClose }: { type?: TruckType; onClose(): void }) {
  const form = useForm(truckBuildSchema, type ? inputOf(type) : { compartments: [{}] });
  return (
    <RecordDialog
      kind="truck type"
      path="/api/truck-types"
      permission="fleet"
      size="xl"
      record={type}
      form={form}
      onClose={onClose}
    >
      <BuildFields form={form} />
    </RecordDialog>
  );
}
