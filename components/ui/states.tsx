import clsx from "clsx";
import { CircleAlert, CircleCheck, Inbox, Info, LoaderCircle, type LucideIcon, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "./button";
import { TINT, type Tone } from "./figures";

const CENTRED = "flex flex-1 flex-col items-center justify-center gap-1.5 px-6 py-10 text-center";

/** Says what is missing, and what to do next. */
export function EmptyState(props: { icon?: LucideIcon; title: string; children?: ReactNode; actions?: ReactNode }) {
  const Icon = props.icon ?? Inbox;
  return (
    <div className={CENTRED}>
      <Icon aria-hidden className="mb-1 size-10 rounded-xl bg-sunken p-2.5 text-muted" />
      <p className="font-semibold">{props.title}</p>
      {props.children && <div className="max-w-sm text-muted">{props.children}</div>}
      {props.actions && <div className="mt-2 flex flex-wrap justify-center gap-2">{props.actions}</div>}
    </div>
  );
}

export function LoadingState({ label = "Loading…" }: { label?: string }) {
  return (
    <div role="status" className={clsx(CENTRED, "text-muted")}>
      <LoaderCircle aria-hidden className="size-5 animate-spin" />
      {label}
    </div>
  );
}

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

export function ErrorState({
  title = "This could not be loaded",
  error,
  onRetry,
}: {
  title?: string;
  error: unknown;
  onRetry?(): void;
}) {
  return (
    <div role="alert" className="flex flex-1 flex-col">
      <EmptyState
        icon={CircleAlert}
        title={title}
        actions={onRetry && <Button onClick={() => onRetry()}>Try again</Button>}
      >
        {messageOf(error)}
      </EmptyState>
    </div>
  );
}

const NOTICE_ICONS = { neutral: Info, accent: Info, good: CircleCheck, warn: TriangleAlert, bad: CircleAlert };

/** A message in the flow of a page or a form. `banner` runs it from edge to edge. */
export function Notice(props: { tone?: Tone; banner?: boolean; actions?: ReactNode; children: ReactNode }) {
  const tone = props.tone ?? "neutral";
  const Icon = NOTICE_ICONS[tone];
  return (
    <div
      role={tone === "bad" ? "alert" : "status"}
      className={clsx(
        "flex flex-wrap items-start gap-x-2 gap-y-1 py-1.5",
        props.banner ? "border-b px-4" : "rounded-lg px-3",
        TINT[tone],
      )}
    >
      <Icon aria-hidden className="mt-1 size-4 shrink-0" />
      <div className="min-w-0 flex-1 basis-48 break-words py-0.5 text-ink">{props.children}</div>
      {props.actions && <div className="flex flex-wrap items-center gap-2">{props.actions}</div>}
    </div>
  );
}
