"use client";

import { Printer } from "lucide-react";
import { useSearchParams } from "next/navigation";
import { Fragment, useMemo } from "react";
import { Button, Checkbox, EmptyState, messageOf, Notice, Segmented, Select } from "@/components/ui";
import { setInAddress } from "@/lib/client/address";
import { useStations } from "@/lib/client/company";
import { useAll } from "@/lib/client/reads";
import { useMay } from "@/lib/client/session";
import { evaluate } from "@/lib/domain/evaluate";
import { contextOf } from "@/lib/domain/evaluate/context";
import { holderOfDuty } from "@/lib/domain/links/link";
import { nameOf } from "@/lib/domain/model/words";
import { inRackOrder } from "@/lib/domain/supply/rack";
import { DriverSheet } from "./driver-sheet";
import { LoadingSheet } from "./loading-sheet";
import { useNews } from "./news";
import { PaperPage, PrintButton, type Saved, usePaperwork } from "./paper-page";
import { useDriverLinks } from "./use-driver-links";

const SHEETS = [
  { value: "both", label: "Both" },
  { value: "loading", label: "Loading" },
  { value: "driver", label: "Driver's" },
];

/** The choice of sheets is kept in the address, so that a link can be sent to one driver's phone. */
function Sheets({ saved }: { saved: Saved<"fuel"> }) {
  const query = useSearchParams();
  const stations = useStations().data;
  const orders = useAll("GET /api/orders", { day: saved.day }).data;
  const details = useMemo(
    () => ({
      stations: new Map(stations?.map((station) => [station.id, station])),
      references: new Map(orders?.map(({ id, reference }) => [id, reference])),
    }),
    [stations, orders],
  );
  const { routes, broken } = useMemo(() => evaluate(saved.problem, saved.plan), [saved]);
  const { paperwork: common, notice } = usePaperwork(saved, broken);
  const paperwork = { ...common, context: contextOf(saved.problem), newsOf: useNews(saved) };
  const [sheets, truck, trip] = [query.get("sheets") ?? "both", query.get("truck") ?? "", query.get("trip")];

  const driver = query.get("driver");
  const loadings = inRackOrder(saved.problem, routes);
  // The rack takes its sheets in the order of loading, and drivers take theirs truck by truck.
  const inOrder =
    sheets === "loading"
      ? loadings
      : loadings.toSorted((a, b) => routes.indexOf(a.route) - routes.indexOf(b.route) || a.index - b.index);
  const trips = inOrder
    .filter(({ route }) => (!truck || route.truck.id === truck) && (!driver || route.driver?.id === driver))
    .filter(({ index }) => !trip || index + 1 === Number(trip));
  const holderOf = ({ truck, driver }: (typeof routes)[number]) =>
    holderOfDuty({ truck: truck.id, driver: driver?.id });
  const mayHaveCodes = useMay("plans") && paperwork.version !== undefined && sheets !== "loading";
  const hasCodes = mayHaveCodes && query.get("qr") !== "no";
  const links = useDriverLinks(hasCodes ? routes.map(holderOf) : []);
  const trucks = [
    { value: "", label: "All trucks" },
    ...[...new Set(routes.map(({ truck }) => truck))].map((truck) => ({ value: truck.id, label: nameOf(truck) })),
  ];

  return (
    <>
      <div className="flex flex-wrap items-center gap-2 print:hidden">
        <Select
          aria-label="Truck"
          className="w-44"
          options={trucks}
          value={truck}
          onChange={(id) => setInAddress({ truck: id || undefined, driver: undefined, trip: undefined })}
        />
        <Segmented
          label="Sheets"
          options={SHEETS}
          value={sheets}
          onChange={(value) => setInAddress({ sheets: value })}
        />
        {mayHaveCodes && (
          <Checkbox
            label="With drivers' QR codes"
            checked={hasCodes}
            onChange={(isOn) => setInAddress({ qr: isOn ? undefined : "no" })}
          />
        )}
        {(trip || driver) && (
          <Button variant="ghost" onClick={() => setInAddress({ driver: undefined, trip: undefined })}>
            Show all its trips
          </Button>
        )}
        <PrintButton disabled={trips.length === 0 || links.isLoading} />
      </div>
      {notice}
      {links.isError && (
        <div className="print:hidden">
          <Notice tone="warn">These sheets have no QR codes. {messageOf(links.error)}</Notice>
        </div>
      )}
      {trips.length === 0 && (
        <EmptyState icon={Printer} title="No trips to print">
          Choose another truck, or plan the day first.
        </EmptyState>
      )}
      <div className="flex flex-col gap-4 print:block">
        {trips.map((which) => (
          <Fragment key={`${which.route.truck.id} ${which.route.driver?.id} ${which.index}`}>
            {sheets !== "driver" && <LoadingSheet paperwork={paperwork} {...which} />}
            {sheets !== "loading" && (
              <DriverSheet
                paperwork={paperwork}
                details={details}
                link={links.data?.get(holderOf(which.route))}
                {...which}
              />
            )}
          </Fragment>
        ))}
      </div>
    </>
  );
}

export function PaperScreen() {
  return (
    <PaperPage
      kind="fuel"
      title="Sheets"
      description="Each trip has a page for the rack and one for the driver. Loading sheets alone come in rack order."
      planPath="/"
    >
      {(saved) => <Sheets saved={saved} />}
    </PaperPage>
  );
}
