"use client";

import { Warehouse } from "lucide-react";
import { useMemo, useState } from "react";
import { RouteMap } from "@/components/map";
import { describeHours } from "@/components/records/site-fields";
import { Badge, type Column, EmptyState, Table } from "@/components/ui";
import { formatDuration } from "@/lib/client/format";
import { useHaulageSites } from "@/lib/client/queries";
import { type HaulageSiteRecord, SITE_KIND_NAMES } from "@/lib/domain/model/haulage-records";
import { SITE_KINDS, TRAILER_SIZES } from "@/lib/domain/model/haulage-task-types";
import { RecordsPage } from "./records-page";
import { SiteDialog, sitePoint } from "./site-dialog";

const COLUMNS: Column<HaulageSiteRecord>[] = [
  {
    header: "Site",
    className: "font-medium",
    value: ({ name }) => name,
    cell: ({ name, lat, x }) => (
      <>
        {name} {lat === undefined && x === undefined && <Badge tone="warn">No position</Badge>}
      </>
    ),
  },
  { header: "Kind", value: ({ kind }) => SITE_KIND_NAMES[kind] },
  ...TRAILER_SIZES.map(
    (size): Column<HaulageSiteRecord> => ({
      header: `${size} ft trailers`,
      align: "right",
      className: "max-sm:hidden",
      value: ({ trailers }) => trailers?.[size],
    }),
  ),
  {
    header: "Call",
    align: "right",
    className: "max-sm:hidden",
    cell: ({ stopMinutes = 0 }) => formatDuration(stopMinutes),
  },
  { header: "Open", className: "max-sm:hidden", value: ({ open }) => describeHours(open) ?? "Always" },
];

/** Ports, depots and exchange points are few, and would be lost among the customers. */
const placeInList = ({ kind }: HaulageSiteRecord) =>
  kind === "customer" ? SITE_KINDS.length : SITE_KINDS.indexOf(kind);

export function SitesScreen() {
  const query = useHaulageSites();
  const sites = useMemo(() => query.data?.toSorted((a, b) => placeInList(a) - placeInList(b)) ?? [], [query.data]);
  const points = useMemo(() => sites.map(sitePoint), [sites]);
  const [editing, setEditing] = useState<{ site?: HaulageSiteRecord }>();
  return (
    <RecordsPage
      title="Haulage sites"
      description="Ports, depots, customers, and the points where trailers are exchanged."
      queries={[query]}
      sheet={{ table: "haulage-sites", noun: "sites" }}
      permission="orders"
      add={{ label: "Add site", onClick: () => setEditing({}) }}
    >
      <div className="flex min-h-0 flex-1 gap-4">
        <Table
          label="Sites"
          search="Search sites"
          rows={sites}
          columns={COLUMNS}
          rowKey={({ id }) => id}
          onRowClick={(site) => setEditing({ site })}
          className="flex-3"
          empty={
            <EmptyState icon={Warehouse} title="No sites yet">
              Add or import a port, a depot, an exchange point with its trailers, and your customers. Then add trucks
              and jobs.
            </EmptyState>
          }
        />
        {sites.length > 0 && (
          <RouteMap
            label="Map of the sites"
            points={points}
            fitKey={String(sites.length)}
            onPointClick={(id) => setEditing({ site: sites.find((site) => site.id === id) })}
            className="flex-2 rounded-lg border max-lg:hidden"
          />
        )}
      </div>
      {editing && <SiteDialog site={editing.site} sites={sites} onClose={() => setEditing(undefined)} />}
    </RecordsPage>
  );
}
