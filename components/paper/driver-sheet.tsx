import type { CSSProperties } from "react";
import { QrCode } from "@/components/links/qr-code";
import { formatCount, formatDuration, formatKm, formatLitres, formatVolume, formatWindow } from "@/lib/client/format";
import { sum } from "@/lib/domain/evaluate/context";
import type { StopReport } from "@/lib/domain/evaluate/report";
import type { StationRecord } from "@/lib/domain/model/company";
import { unitLabel } from "@/lib/domain/model/words";
import { Blanks, Facts, Sheet, type SheetProps } from "./sheet";

/** The times between which every order of a stop may be unloaded. */
function windowOf({ deliveries }: StopReport, clock: (minute: number) => string): string | undefined {
  const opens = deliveries.flatMap(({ window }) => window?.earliest ?? []);
  const closes = deliveries.flatMap(({ window }) => window?.latest ?? []);
  if (opens.length + closes.length === 0) return undefined;
  return formatWindow(
    opens.length > 0 ? Math.max(...opens) : undefined,
    closes.length > 0 ? Math.min(...closes) : undefined,
    clock,
  );
}

/** The leg to a stop, or from home to the first loading, or else the one after the last stop. */
function Leg({
  paperwork,
  route,
  index,
  stop,
  isFromHome = false,
}: SheetProps & { stop?: number; isFromHome?: boolean }) {
  const trip = route.trips[index];
  const { km, driveMinutes } = isFromHome ? route.approach : stop === undefined ? trip.back : trip.stops[stop];
  const rests = route.spans.filter(
    (span) =>
      span.kind === "resting" && span.trip === index && span.stop === stop && span.from < trip.start === isFromHome,
  );
  return (
    <p className="text-muted text-xs">
      Drive {formatKm(km)}, {formatDuration(driveMinutes)}
      {rests.map(({ from, to }) => (
        <strong key={from} className="text-ink">
          {" "}
          · Rest {formatWindow(from, to, paperwork.context.style.clock)}
        </strong>
      ))}
    </p>
  );
}

const ROW = "grid break-inside-avoid grid-cols-[1.5rem_minmax(0,1fr)] gap-x-3 gap-y-2 border-line-strong border-b py-2";
const STOP_ROW = `${ROW} sm:grid-cols-[1.5rem_minmax(0,1fr)_16rem_8rem] print:grid-cols-[1.5rem_minmax(0,1fr)_16rem_8rem]`;
const BESIDE_OR_UNDER = "col-start-2 sm:col-auto print:col-auto";

/** What today's records add to a plan, by station and by order. */
type Details = { stations: ReadonlyMap<string, StationRecord>; references: ReadonlyMap<string, string | undefined> };

function StopRow(props: SheetProps & { stop: number; details: Details }) {
  const { context } = props.paperwork;
  const { clock } = context.style;
  const stop = props.route.trips[props.index].stops[props.stop];
  const window = windowOf(stop, clock);
  const { address, code } = props.details.stations.get(stop.station) ?? {};
  const references = stop.deliveries.flatMap(({ order }) => props.details.references.get(order) ?? []).join(", ");
  const line = [address, code && `Station ${code}`, references && `Ref. ${references}`].filter(Boolean).join(" · ");
  return (
    <li className={STOP_ROW}>
      <span className="flex size-6 items-center justify-center rounded-full border-2 border-ink font-semibold">
        {props.stop + 1}
      </span>
      <div className="wrap-anywhere">
        <h3 className="font-semibold text-base leading-6">
          {clock(stop.start)} {context.siteName(stop.station)}
        </h3>
        {line && <p>{line}</p>}
        <Leg {...props} />
        <p className="text-muted text-xs">
          {stop.waitMinutes >= 1 && `Arrive ${clock(stop.arrival)} and wait · `}
          {window && `Window ${window} · `}Leave {clock(stop.end)}
        </p>
      </div>
      <table className={`h-fit w-full ${BESIDE_OR_UNDER}`}>
        <thead className="text-2xs text-muted">
          <tr className="text-left *:font-normal">
            <th className="w-11">
              <abbr title="Compartment" className="no-underline">
                Comp.
              </abbr>
            </th>
            <th>Product</th>
            <th className="pr-3 text-right">{unitLabel("Litres")}</th>
            <th className="w-14">Actual</th>
          </tr>
        </thead>
        <tbody>
          {stop.drops
            .toSorted((a, b) => a.compartment - b.compartment)
            .map((drop) => (
              <tr key={`${drop.compartment} ${drop.order}`}>
                <td className="font-semibold">{drop.compartment + 1}</td>
                <td className="wrap-anywhere">{context.productName(drop.product)}</td>
                <td className="pr-3 text-right font-semibold">{formatVolume(drop.litres)}</td>
                <td className="border-line-strong border-b">
                  {drop.actualLitres !== undefined && formatVolume(drop.actualLitres)}
                </td>
              </tr>
            ))}
        </tbody>
      </table>
      <p
        className={`flex min-h-12 items-end rounded border border-line-strong px-1.5 text-2xs text-muted ${BESIDE_OR_UNDER}`}
      >
        Received by (sign)
      </p>
    </li>
  );
}

/** What fits on one page at full size. A stop takes some lines, or more if it has many drops. */
const LINES = { onPage: 34, forStop: 5 };
const SMALLEST_PRINT = 0.6;

/** A long trip is printed smaller, so that it stays on one page for as long as it can be read. */
function printScale(stops: StopReport[]) {
  const lines = sum(stops, (stop) => Math.max(LINES.forStop, stop.drops.length + 2));
  return { "--print-scale": Math.min(1, Math.max(SMALLEST_PRINT, LINES.onPage / lines)) } as CSSProperties;
}

/** For the cab: where to go and when, and which compartment to drop there. */
export function DriverSheet({ details, link, ...props }: SheetProps & { details: Details; link?: string }) {
  const { truck, trips, start } = props.route;
  const { context } = props.paperwork;
  const { clock } = context.style;
  const trip = trips[props.index];
  const terminal = context.siteName(trip.terminal);
  const next = trips[props.index + 1]?.terminal ?? truck.terminal;
  return (
    <Sheet title="Driver's sheet" {...props}>
      <div className="flex items-center justify-between gap-4">
        <Facts
          facts={{
            From: terminal,
            "Load at": clock(trip.start),
            "Depart at": clock(trip.departure),
            Load: formatLitres(trip.litres),
            Route: `${formatCount(trip.stops.length, "stop")}, ${formatKm(trip.km)}`,
          }}
        />
        {link && (
          <figure className="-my-3 flex shrink-0 items-center gap-1">
            <figcaption className="w-20 text-right text-2xs text-muted max-sm:hidden print:block">
              Scan for this on your phone. Keep it private.
            </figcaption>
            <QrCode text={link} label="QR code of the driver's link" className="size-20" />
          </figure>
        )}
      </div>
      <ol className="border-line-strong border-t print:[zoom:var(--print-scale)]" style={printScale(trip.stops)}>
        {props.index === 0 && trip.terminal !== truck.terminal && (
          <li className={ROW}>
            <div className="wrap-anywhere col-start-2">
              <h3 className="font-semibold text-base">
                {clock(start)} Leave {context.siteName(truck.terminal)} for {terminal}
              </h3>
              <Leg {...props} isFromHome />
            </div>
          </li>
        )}
        {trip.stops.map(({ station, start }, stop) => (
          <StopRow key={`${station} ${start}`} {...props} stop={stop} details={details} />
        ))}
        <li className={ROW}>
          <div className="wrap-anywhere col-start-2">
            <h3 className="font-semibold text-base">
              {clock(trip.end)} {next === trip.terminal || next === truck.terminal ? "Back at" : "Reload at"}{" "}
              {context.siteName(next)}
            </h3>
            <Leg {...props} />
          </div>
        </li>
      </ol>
      <Blanks labels={[...(props.route.driver ? [] : ["Driver"]), "Odometer out and in", "Driver's signature"]} />
    </Sheet>
  );
}
