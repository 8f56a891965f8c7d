import clsx from "clsx";
import type { ComponentProps, CSSProperties } from "react";
import { formatWindow } from "@/lib/client/format";
import { useClock } from "./clock";
import type { BlockKind, BlockProps, Scale, TimelineBlock } from "./types";

export const isWork = (block: TimelineBlock) => block.kind === "loading" || block.kind === "unloading";

export function across(scale: Scale, from: number, to: number): CSSProperties {
  const [left, right] = [Math.max(0, scale(from)), Math.min(100, scale(to))];
  return { left: `${left}%`, width: `${Math.max(0, right - left)}%` };
}

/** Each kind has its own shape, so that none is told by colour alone. `--row` is the truck's colour. */
export const LOOKS: Record<BlockKind, string> = {
  loading: "h-4 rounded-xs border border-(--row) bg-[color-mix(in_srgb,var(--row)_18%,var(--color-surface))] text-ink",
  unloading: "h-4 rounded-xs bg-[color-mix(in_srgb,var(--row)_76%,black)] text-white",
  driving: "h-0.5 bg-(--row)",
  waiting: "h-0 border-muted border-t-2 border-dotted",
  rest: "h-2.5 rounded-xs bg-[repeating-linear-gradient(135deg,var(--color-muted)_0_1px,transparent_1px_3px)]",
};

const PLACED = "absolute top-3 -translate-y-1/2";

function describe({ title, from, to, window, late }: TimelineBlock, clock: (minute: number) => string): string {
  const allowed = window ? `, window ${formatWindow(window.earliest, window.latest, clock)}` : "";
  return `${title}, ${clock(from)}–${clock(to)}${allowed}${late ? ", late" : ""}`;
}

/** Loading or unloading: the blocks that can be chosen. */
export function WorkBlock({
  row,
  block,
  scale,
  selected,
  onSelect,
  className,
  ...button
}: BlockProps & Omit<ComponentProps<"button">, "onSelect">) {
  const description = describe(block, useClock());
  return (
    <button
      type="button"
      {...button}
      tabIndex={selected ? 0 : -1}
      data-block={block.kind}
      title={description}
      aria-label={`${row.name}${row.note ? `, ${row.note}` : ""}: ${description}`}
      aria-pressed={selected}
      onClick={() => onSelect?.(row.id, block.id)}
      style={{ ...across(scale, block.from, block.to), "--row": block.colour } as CSSProperties}
      className={clsx(
        PLACED,
        LOOKS[block.kind],
        "@container z-1 min-w-1.5 overflow-hidden whitespace-nowrap text-center font-semibold text-[10px] leading-none focus-visible:outline-offset-1",
        selected ? "z-2 ring-2 ring-ink" : block.late && "ring-2 ring-bad",
        className,
      )}
    >
      <span className="@max-[8px]:hidden">{block.text}</span>
    </button>
  );
}

export function PassingBlock({ block, scale }: { block: TimelineBlock; scale: Scale }) {
  return (
    <span
      data-block={block.kind}
      title={describe(block, useClock())}
      style={across(scale, block.from, block.to)}
      className={clsx(PLACED, LOOKS[block.kind])}
    />
  );
}

/** A bracket under the row, with a dot at the due time. */
export function WindowMark({ block, scale, selected }: { block: TimelineBlock; scale: Scale; selected: boolean }) {
  const { earliest = -Infinity, due, latest = Infinity } = block.window ?? {};
  return (
    <>
      <span
        data-window
        style={across(scale, earliest, latest)}
        className={clsx(
          "pointer-events-none absolute border-(--row) border-x",
          selected ? "inset-y-0 bg-(--row)/20" : "bottom-0.5 h-1 border-b opacity-45",
        )}
      />
      {due !== undefined && (
        <span style={{ left: `${scale(due)}%` }} className="absolute bottom-px -ml-0.5 size-1 rounded-full bg-ink" />
      )}
    </>
  );
}
