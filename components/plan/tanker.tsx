import clsx from "clsx";
import { formatLitres, formatVolume } from "@/lib/client/format";
import type { CompartmentReport, TripReport } from "@/lib/domain/evaluate/report";
import type { Labels } from "./labels";
import { litresAboard } from "./load-levels";

interface LoadProps {
  trip: TripReport;
  labels: Labels;
  /** Shows what is aboard at this time of day. */
  time?: number;
}

const percent = (litres: number, { capacity }: CompartmentReport) => `${Math.min(100, (100 * litres) / capacity)}%`;

/** A trip's compartments as a thin bar. The figures beside it say the same in words. */
export function LoadBar({ trip, labels, time }: LoadProps) {
  return (
    <span aria-hidden className="flex h-2 min-w-0 flex-1 gap-px overflow-hidden rounded-xs">
      {trip.compartments.map((compartment) => (
        <span key={compartment.index} className="flex basis-0 bg-line" style={{ flexGrow: compartment.capacity }}>
          <span
            style={{
              width: percent(litresAboard(trip, compartment, time), compartment),
              background: labels.productColour(compartment.product ?? ""),
            }}
          />
        </span>
      ))}
    </span>
  );
}

function Compartment({
  compartment,
  trip,
  labels,
  time,
  stop,
}: LoadProps & { compartment: CompartmentReport; stop?: number }) {
  const { index, capacity, product, drops } = compartment;
  const litres = litresAboard(trip, compartment, time);
  const colour = labels.productColour(product ?? "");
  const stops = [...new Set(drops.map((drop) => drop.stop))];
  const destinations = drops.map((drop) => `${formatLitres(drop.litres)} to ${labels.site(drop.station)}`).join(", ");
  const content = product ? `${labels.product(product)}: ${destinations}` : "Empty";
  const description = `Compartment ${index + 1} of ${formatLitres(capacity)}. ${content}`;
  return (
    <li
      title={description}
      aria-label={description}
      style={{ flexGrow: capacity }}
      className={clsx(
        "@container relative min-w-0 basis-0 overflow-hidden border-line-strong not-first:border-l bg-surface text-center text-2xs leading-3.5",
        compartment.litres > capacity && "text-bad",
      )}
    >
      <span
        className={clsx(
          "absolute inset-x-0 bottom-0",
          stop === undefined || stops.includes(stop) ? "opacity-45" : "opacity-12",
        )}
        style={{ height: percent(litres, compartment), background: colour }}
      />
      {product && <span className="absolute inset-x-0 bottom-0 h-0.5" style={{ background: colour }} />}
      <span className="relative flex h-full flex-col justify-center px-0.5 *:truncate">
        {product ? (
          <>
            {/* Cut at the start, since grades differ in how they end: "…ol 98". */}
            <span dir="rtl" className="@max-[56px]:text-[10px] @max-[56px]:tracking-tight">
              <bdi>{labels.product(product)}</bdi>
            </span>
            <span data-aboard className="font-semibold @min-[44px]:text-xs">
              {formatVolume(litres)}
            </span>
            <span>
              →{stops.map((at) => at + 1).join(",")}
              {stops.length === 1 && <span className="@max-[64px]:hidden"> {labels.site(drops[0].station)}</span>}
            </span>
          </>
        ) : (
          <span className="text-muted">Empty</span>
        )}
      </span>
    </li>
  );
}

const WHEEL = "absolute bottom-0 size-3 rounded-full border-[3px] border-muted bg-surface";

/** The truck from the side. Each compartment is as wide as it is large, and as full as it is loaded. */
export function Tanker({ colour, stop, ...load }: LoadProps & { colour: string; stop?: number }) {
  return (
    <div className="relative flex h-[68px] items-end gap-0.5 pb-2.5">
      <svg aria-hidden="true" viewBox="0 0 26 40" className="-mb-1 h-10 w-6.5 shrink-0">
        <path d="M10 0h13a3 3 0 0 1 3 3v37H2a2 2 0 0 1-2-2V21L5 4a5 5 0 0 1 5-4z" fill={colour} />
        <path d="M9 5h9v14H4.5z" fill="var(--color-surface)" opacity="0.85" />
      </svg>
      <ul
        aria-label="Compartments"
        className="flex h-full min-w-0 flex-1 overflow-hidden rounded-xl border border-line-strong"
      >
        {load.trip.compartments.map((compartment) => (
          <Compartment key={compartment.index} compartment={compartment} stop={stop} {...load} />
        ))}
      </ul>
      <span className={clsx(WHEEL, "left-2")} />
      <span className={clsx(WHEEL, "left-14")} />
      <span className={clsx(WHEEL, "right-10")} />
      <span className={clsx(WHEEL, "right-6")} />
    </div>
  );
}
