import clsx from "clsx";
import type { ReactNode } from "react";
import { formatDay } from "@/lib/client/format";
import type { Context } from "@/lib/domain/evaluate/context";
import type { RouteReport } from "@/lib/domain/evaluate/report";
import { capitalised, nameOf, truckText } from "@/lib/domain/model/words";

/** What every sheet of one plan has in common. */
export interface Paperwork {
  day: string;
  context: Context;
  /** None for a plan that is not published as it stands. */
  version?: number;
  /** Who published or saved it, when, and with which distances. */
  footnote: string;
  /** Why nobody should load or drive by these sheets, if there is a reason. */
  fault?: string;
  /** What has changed in a trip's orders or load since the plan was made. */
  newsOf?(route: RouteReport, index: number): string[];
}

export interface SheetProps {
  paperwork: Paperwork;
  route: RouteReport;
  index: number;
}

interface FrameProps {
  title: string;
  /** Whose sheet it is, such as "T1, trip 2 of 3". */
  which: string;
  paperwork: Omit<Paperwork, "context">;
  news?: string[];
  children: ReactNode;
}

/** One printed page. On a screen it is a card. */
export function SheetFrame({ title, which, paperwork, news = [], children }: FrameProps) {
  const { day, version, footnote, fault } = paperwork;
  return (
    <article
      aria-label={`${title}: ${which}`}
      className={clsx(
        "flex flex-col gap-4 rounded-lg border bg-surface p-4 [contain-intrinsic-size:auto_600px] [content-visibility:auto]",
        "not-first:break-before-page sm:p-8 print:rounded-none print:border-0 print:p-0 print:[content-visibility:visible]",
      )}
    >
      <header className="flex items-start justify-between gap-4 border-ink border-b-2 pb-3">
        <div className="min-w-0">
          <p className="font-semibold text-muted text-xs uppercase tracking-wider">{title}</p>
          <h2 className="wrap-anywhere font-semibold text-xl tracking-tight sm:text-2xl">{which}</h2>
        </div>
        <div className="shrink-0 text-right">
          <p className="font-semibold text-base">{formatDay(day, { year: true })}</p>
          <p
            className={
              version ? "text-muted" : "mt-1 rounded border border-warn px-1.5 font-semibold text-warn text-xs"
            }
          >
            {version ? `Version ${version}` : "Draft, not published"}
          </p>
        </div>
      </header>
      {fault && (
        <p className="rounded border-2 border-bad p-2 text-bad">
          <strong>Do not use:</strong> {fault}
        </p>
      )}
      {news.length > 0 && (
        <div role="note" className="rounded border-2 border-warn p-2">
          <strong>Changed since this was {version ? "published" : "planned"}. Ask the dispatcher.</strong>
          <ul className="list-disc pl-5">
            {news.map((line) => (
              <li key={line}>{line}.</li>
            ))}
          </ul>
        </div>
      )}
      {children}
      <p className="text-2xs text-muted">{footnote}</p>
    </article>
  );
}

export function Sheet({ route, index, paperwork, ...frame }: SheetProps & { title: string; children: ReactNode }) {
  const breakdown = route.trips[index].brokeDown
    ? "the truck broke down on this trip. Only the stops that it made, and their amounts, are shown."
    : undefined;
  return (
    <SheetFrame
      {...frame}
      news={paperwork.newsOf?.(route, index)}
      paperwork={{ ...paperwork, fault: paperwork.fault ?? breakdown }}
      which={capitalised(
        `${truckText(route.truck)}${route.driver ? ` with ${nameOf(route.driver)}` : ""}, trip ${index + 1} of ${route.trips.length}`,
      )}
    />
  );
}

export function Facts({ facts }: { facts: Record<string, string> }) {
  return (
    <dl className="flex flex-wrap gap-x-8 gap-y-2">
      {Object.entries(facts).map(([label, value]) => (
        <div key={label} className="min-w-0">
          <dt className="text-muted text-xs">{label}</dt>
          <dd className="wrap-anywhere font-semibold text-base">{value}</dd>
        </div>
      ))}
    </dl>
  );
}

/** Lines to write on. */
export function Blanks({ labels }: { labels: string[] }) {
  return (
    <div className="grid break-inside-avoid grid-cols-2 gap-x-6 sm:grid-cols-3 print:grid-cols-3">
      {labels.map((label) => (
        <p key={label} className="mt-10 border-ink border-t pt-0.5 text-muted text-xs">
          {label}
        </p>
      ))}
    </div>
  );
}
