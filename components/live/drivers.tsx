import { QrCode, Smartphone } from "lucide-react";
import { useMemo, useState } from "react";
import { DriverLinkDialog } from "@/components/links/link-dialog";
import { type MapPoint, RouteMap } from "@/components/map";
import type { RunningDay } from "@/components/running-day/use-board";
import { useCompany } from "@/components/shell";
import { Badge, Button, type Column, EmptyState, ErrorState, LoadingState, Notice, Table } from "@/components/ui";
import { setInAddress } from "@/lib/client/address";
import { formatInstant } from "@/lib/client/format";
import { useRead } from "@/lib/client/reads";
import { useMay } from "@/lib/client/session";
import type { PhoneState } from "@/lib/domain/driver/work";
import { holderOfDuty } from "@/lib/domain/links/link";
import { listText } from "@/lib/domain/model/words";
import { terminalsOf } from "@/lib/domain/supply/rack";

const READ_EVERY_MS = 5000;

const usePhones = (day: string) => useRead("GET /api/days/{day}/phones", { day }, { refetchInterval: READ_EVERY_MS });

/** Only those who use their phones are named, so a company that works from paper never sees it. */
export function Unacknowledged({ day }: { day: string }) {
  const { version, phones = [] } = usePhones(day).data ?? {};
  const names = phones.filter(({ isAwaited, usedAt }) => isAwaited && usedAt).map(({ name }) => name);
  const show = (
    <Button size="sm" onClick={() => setInAddress({ view: "drivers" })}>
      Show drivers
    </Button>
  );
  return (
    names.length > 0 && (
      <Notice banner tone="warn" actions={show}>
        {listText(names)} {names.length === 1 ? "has" : "have"} not acknowledged version {version}.
      </Notice>
    )
  );
}

function Positions({ day: { view, board, labels }, phones }: { day: RunningDay; phones: PhoneState[] }) {
  const points = useMemo(() => {
    const terminals = terminalsOf(view.problem);
    return view.problem.sites.map(
      (site): MapPoint => ({
        id: site.id,
        name: site.name,
        position: site,
        kind: terminals.has(site.id) ? "terminal" : "station",
        dimmed: true,
      }),
    );
  }, [view.problem]);
  const vehicles = phones.flatMap(({ holder, name, position }) => {
    const truck = board.find((trip) => holderOfDuty(trip) === holder)?.truck ?? "";
    return position ? { name, position, colour: labels.truckColour(truck) } : [];
  });
  if (!points.some(({ position }) => position.lat !== undefined)) return null;
  return (
    <RouteMap
      label="Where drivers are"
      points={points}
      vehicles={vehicles}
      className="min-h-80 flex-1 rounded-lg border"
    >
      {vehicles.length === 0 && (
        <p className="absolute inset-x-14 top-2 z-[1000] mx-auto w-fit rounded-md border bg-raised px-2 py-1 text-muted text-xs">
          No driver on shift shares a position.
        </p>
      )}
    </RouteMap>
  );
}

/** Who has acknowledged their work, where they are, and their links. */
export function Drivers({ day }: { day: RunningDay }) {
  const { data, error, refetch } = usePhones(day.day);
  const { timeZone } = useCompany();
  const mayLink = useMay("plans");
  const [linking, setLinking] = useState<PhoneState>();
  if (!data) return error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />;
  if (data.version === null)
    return (
      <EmptyState icon={Smartphone} title="Drivers see only what is published">
        Publish the plan. Each driver's sheet then has the QR code of their own page, and this shows who has
        acknowledged it.
      </EmptyState>
    );
  const columns: Column<PhoneState>[] = [
    { header: "Driver", value: ({ name }) => name, className: "font-medium" },
    { header: "Truck", value: ({ trucks }) => trucks.join(", ") || "No trips now", className: "max-sm:hidden" },
    {
      header: `Version ${data.version}`,
      value: ({ isAwaited }) => Number(!isAwaited),
      cell: ({ isAwaited, hasLink, acknowledged }) =>
        isAwaited ? (
          <Badge tone={hasLink ? "warn" : "neutral"}>{hasLink ? "Not acknowledged" : "Has no link"}</Badge>
        ) : (
          acknowledged && (
            <Badge tone="good">
              {acknowledged.version === data.version ? "Acknowledged" : `As in version ${acknowledged.version}`}
            </Badge>
          )
        ),
    },
    {
      header: "Last online",
      className: "max-sm:hidden",
      value: ({ usedAt }) => usedAt,
      cell: ({ usedAt }) => (usedAt ? formatInstant(usedAt, timeZone) : "Never"),
    },
    {
      header: "Position",
      className: "max-sm:hidden",
      value: ({ position }) => position?.at,
      cell: ({ position }) => (position ? formatInstant(position.at, timeZone) : "–"),
    },
    {
      header: "Link",
      hideHeader: true,
      align: "right",
      cell: (phone) =>
        mayLink && (
          <Button size="sm" icon={QrCode} aria-label={`Link for ${phone.name}`} onClick={() => setLinking(phone)}>
            Link
          </Button>
        ),
    },
  ];
  return (
    <div className="flex min-h-96 flex-1 gap-4 p-4 max-lg:shrink-0 max-lg:flex-col">
      <Table
        label="Drivers"
        rows={data.phones}
        columns={columns}
        rowKey={({ holder }) => holder}
        className="min-h-0 min-w-0 lg:flex-[1.3]"
      />
      <Positions day={day} phones={data.phones} />
      {linking && (
        <DriverLinkDialog holder={linking.holder} name={linking.name} onClose={() => setLinking(undefined)} />
      )}
    </div>
  );
}
