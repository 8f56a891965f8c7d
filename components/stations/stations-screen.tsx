"use client";

import { MapPin, Plus } from "lucide-react";
import { useMemo, useState } from "react";
import { ExportMenu } from "@/components/import/export-menu";
import { ImportButton } from "@/components/import/import-button";
import { type MapPoint, RouteMap } from "@/components/map";
import { describeWindow } from "@/components/records/fields";
import { describeHours } from "@/components/records/site-fields";
import { ClearDemoButton } from "@/components/settings/demo";
import { Badge, Button, type Column, EmptyState, ErrorState, LoadingState, Page, Table } from "@/components/ui";
import { useStations, useTerminals } from "@/lib/client/company";
import { formatCount } from "@/lib/client/format";
import { useMay } from "@/lib/client/session";
import type { StationRecord } from "@/lib/domain/model/company";
import { StationDialog } from "./station-dialog";

const isPlaced = ({ lat, x }: StationRecord) => (lat ?? x) !== undefined;

function NameCell({ station }: { station: StationRecord }) {
  return (
    <div className="py-1">
      <span className="wrap-anywhere font-medium">{station.name || <span className="text-muted">Unnamed</span>}</span>{" "}
      {!isPlaced(station) && <Badge tone="warn">No position</Badge>}
      {station.address && <div className="line-clamp-1 text-muted text-xs">{station.address}</div>}
    </div>
  );
}

const COLUMNS: Column<StationRecord>[] = [
  {
    header: "Station",
    value: ({ name, address = "" }) => `${name} ${address}`,
    cell: (station) => <NameCell station={station} />,
  },
  { header: "Code", value: ({ code }) => code, className: "text-muted" },
  { header: "Usual window", value: ({ window }) => window && describeWindow(window) },
  { header: "Open", value: ({ open }) => describeHours(open) ?? "Always", className: "max-sm:hidden" },
  { header: "Trucks need", value: ({ requires }) => requires?.join(", "), className: "max-sm:hidden" },
];

export function StationsScreen() {
  const { data: stations, error, refetch } = useStations();
  const terminals = useTerminals().data;
  const mayChange = useMay("orders");
  const [editing, setEditing] = useState<{ station?: StationRecord }>();
  const points = useMemo<MapPoint[]>(
    () => [
      ...(stations ?? []).map((station) => ({ id: station.id, name: station.name, position: station })),
      ...(terminals ?? []).map((site) => ({ id: site.id, name: site.name, position: site, kind: "terminal" as const })),
    ],
    [stations, terminals],
  );

  function open(id: string) {
    const station = stations?.find((station) => station.id === id);
    if (station) setEditing({ station });
  }

  const actions = (
    <>
      <ClearDemoButton />
      <ImportButton table="stations" />
      <ExportMenu table="stations" />
      {mayChange && (
        <Button variant="primary" icon={Plus} onClick={() => setEditing({})}>
          Add station
        </Button>
      )}
    </>
  );
  return (
    <Page fill title="Stations" description={stations && formatCount(stations.length, "station")} actions={actions}>
      {!stations && (error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />)}
      {stations?.length === 0 && (
        <EmptyState icon={MapPin} title="No stations yet">
          Import your list from a spreadsheet, or add stations one by one. Then add a terminal and trucks under Fleet.
        </EmptyState>
      )}
      {stations && stations.length > 0 && (
        <div className="grid min-h-0 flex-1 gap-4 lg:grid-cols-[3fr_2fr]">
          <Table
            label="Stations"
            search="Search stations"
            rows={stations}
            columns={COLUMNS}
            rowKey={({ id }) => id}
            onRowClick={(station) => setEditing({ station })}
          />
          <RouteMap
            label="Map of stations"
            points={points}
            fitKey={String(stations.length)}
            onPointClick={open}
            className="rounded-lg border max-lg:hidden"
          />
        </div>
      )}
      {editing && <StationDialog station={editing.station} onClose={() => setEditing(undefined)} />}
    </Page>
  );
}
