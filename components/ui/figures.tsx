import clsx from "clsx";
import type { ReactNode } from "react";

export type Tone = "neutral" | "accent" | "good" | "warn" | "bad";

export const TINT: Record<Tone, string> = {
  neutral: "bg-sunken text-muted",
  accent: "bg-accent-soft text-accent",
  good: "bg-good-soft text-good",
  warn: "bg-warn-soft text-warn",
  bad: "bg-bad-soft text-bad",
};
const TEXT: Record<Tone, string> = {
  neutral: "text-ink",
  accent: "text-accent",
  good: "text-good",
  warn: "text-warn",
  bad: "text-bad",
};

export function Badge({ tone = "neutral", children }: { tone?: Tone; children: ReactNode }) {
  return (
    <span
      className={clsx(
        "inline-flex shrink-0 items-center gap-1 whitespace-nowrap rounded px-1.5 py-px font-medium text-2xs",
        TINT[tone],
      )}
    >
      {children}
    </span>
  );
}

/** The colour of a truck, product or series. Always put its name beside it. */
export function Swatch({ colour, square }: { colour: string; square?: boolean }) {
  return (
    <span
      aria-hidden
      className={clsx("inline-block size-2.5 shrink-0", square ? "rounded-xs" : "rounded-full")}
      style={{ background: colour }}
    />
  );
}

/** One headline figure. */
export function Stat(props: { label: string; value: ReactNode; note?: ReactNode; tone?: Tone }) {
  return (
    <span className="block whitespace-nowrap text-left" data-stat={props.label}>
      <span className="block text-2xs text-muted">{props.label}</span>{" "}
      <span className={clsx("font-semibold text-base leading-5 tracking-tight", TEXT[props.tone ?? "neutral"])}>
        {props.value}
      </span>
      {props.note && <span className="ml-0.5 text-muted text-xs"> {props.note}</span>}
    </span>
  );
}

/** `value` runs from 0 to 1. */
export function Progress(props: { value: number; label: string; tone?: Tone; className?: string }) {
  const percent = Math.min(100, Math.max(0, props.value * 100));
  return (
    <div
      role="progressbar"
      aria-label={props.label}
      aria-valuenow={Math.round(percent)}
      className={clsx("h-1.5 overflow-hidden rounded-full bg-line", props.className)}
    >
      <div
        className={clsx("h-full rounded-full bg-current transition-[width]", TEXT[props.tone ?? "accent"])}
        style={{ width: `${percent}%` }}
      />
    </div>
  );
}
