import clsx from "clsx";
import { Navigation, Phone } from "lucide-react";
import { type ComponentProps, type ReactNode, useEffect, useState } from "react";
import { Button, buttonClass, Notice } from "@/components/ui";
import { keep, recall } from "@/lib/client/driver/shelf";
import { formatLitres, formatWindow } from "@/lib/client/format";
import type { Misfit } from "@/lib/domain/driver/next-action";
import type { WorkPlace, WorkStop } from "@/lib/domain/driver/work";

/** The day that is shown, and how its minutes are written. */
export type Today = { day: string; clock(minute: number): string };

/** A second tap that was meant for the step before must not take this one too. */
const SETTLE_MS = 600;

export function BigButton({ className, disabled, ...props }: ComponentProps<typeof Button>) {
  const [isSettled, setSettled] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(true), SETTLE_MS);
    return () => clearTimeout(timer);
  }, []);
  return (
    <Button
      variant="primary"
      disabled={disabled || !isSettled}
      className={clsx("h-13! w-full rounded-xl! text-lg!", className)}
      {...props}
    />
  );
}

export function Step({ over, title, children }: { over?: string; title: string; children?: ReactNode }) {
  return (
    <section
      aria-label="Next"
      className="wrap-anywhere flex flex-col gap-3 rounded-2xl border border-line-strong bg-surface p-3"
    >
      <div aria-live="polite">
        {over && <p className="font-medium text-muted text-xs">{over}</p>}
        <h2 className="font-bold text-xl leading-tight tracking-tight">{title}</h2>
      </div>
      {children}
    </section>
  );
}

/** What is typed outlives a reload, since a phone may close the page while the hose runs. */
export function useDraft<Draft>(name: string, initial: Draft) {
  const [draft, setDraft] = useState(() => recall<Record<string, Draft>>("draft")?.[name] ?? initial);
  const store = (value?: Draft) => {
    const others = Object.entries(recall<Record<string, Draft>>("draft") ?? {}).filter(([key]) => key !== name);
    keep("draft", { ...Object.fromEntries(others.slice(-2)), [name]: value });
  };
  function change(fields: Partial<Draft>) {
    setDraft((draft) => {
      store({ ...draft, ...fields });
      return { ...draft, ...fields };
    });
  }
  return { draft, change, forget: () => store(undefined) };
}

/** An iPhone has no handler for geo: addresses. Other phones offer their own choice of app for one. */
function navigationTo({ lat, lon, address }: WorkPlace): string | undefined {
  const where = lat === undefined ? address && encodeURIComponent(address) : `${lat},${lon}`;
  if (!where) return undefined;
  return /iPhone|iPad|Macintosh/.test(navigator.userAgent)
    ? `https://maps.apple.com/?daddr=${where}`
    : `geo:0,0?q=${where}`;
}

export function PlaceDetails({ place, isThere }: { place: WorkPlace; isThere?: boolean }) {
  const way = isThere ? undefined : navigationTo(place);
  const look = clsx(buttonClass(), "h-10! flex-1");
  return (
    <>
      {(place.address || place.code) && (
        <p>{[place.address, place.code && `Station ${place.code}`].filter(Boolean).join(" · ")}</p>
      )}
      {place.notes.length > 0 && (
        <p className="whitespace-pre-line rounded-lg bg-accent-soft px-2.5 py-1.5">{place.notes.join("\n")}</p>
      )}
      <div className="flex flex-wrap gap-2 empty:hidden">
        {way && (
          <a href={way} rel="noreferrer" className={look}>
            <Navigation aria-hidden className="size-4" /> Navigate
          </a>
        )}
        {place.phone && (
          <a href={`tel:${place.phone.replace(/[^\d+]/g, "")}`} className={look}>
            <Phone aria-hidden className="size-4" /> {place.phone}
          </a>
        )}
      </div>
    </>
  );
}

export function Compartment({ index }: { index: number }) {
  return (
    <span className="inline-flex size-7 shrink-0 items-center justify-center rounded-md bg-ink font-bold text-base text-surface">
      <span className="sr-only">Compartment </span>
      {index + 1}
    </span>
  );
}

/** Which compartments to open, and into which tank. */
export function Drops({ stop: { orders, tanks }, clock }: { stop: WorkStop; clock: Today["clock"] }) {
  return (
    <div>
      <h3 className="text-muted text-xs">Compartments to open</h3>
      <ul>
        {orders.flatMap(({ order, product, productName, drops, reference, earliest, latest }) => {
          const into = tanks.flatMap((tank) => (tank.product === product && tank.name) || []).join(" or ");
          const window = (earliest ?? latest) !== undefined && formatWindow(earliest, latest, clock);
          return drops.map(({ compartment, litres }) => (
            <li key={`${order} ${compartment}`} className="flex items-center gap-2 border-b py-1.5 last:border-b-0">
              <Compartment index={compartment} />
              <span className="min-w-0 flex-1 font-semibold">
                {productName}
                <span className="block font-normal text-muted text-xs">
                  {[into && `Tank ${into}`, window].filter(Boolean).join(" · ")}
                  <span className="block">{reference}</span>
                </span>
              </span>
              <span className="whitespace-nowrap font-bold text-base">{formatLitres(litres)}</span>
            </li>
          ));
        })}
      </ul>
    </div>
  );
}

export function misfitText({ productName, litres, room, basis }: Misfit): string {
  const amount = `${formatLitres(litres)} of ${productName}`;
  if (basis === "forecast") return `${amount} may not fit: we expect room for ${formatLitres(room)}. Dip first.`;
  return `${amount} will not fit: ${basis === "dip" ? "your dip leaves room for" : "even empty, there is room for only"} ${formatLitres(room)}.`;
}

export function Misfits({ misfits }: { misfits: Misfit[] }) {
  return misfits.map((misfit) => (
    <Notice key={misfit.productName} tone={misfit.basis === "forecast" ? "warn" : "bad"}>
      <strong>{misfitText(misfit)}</strong>
    </Notice>
  ));
}
