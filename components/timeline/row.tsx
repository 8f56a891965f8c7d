import clsx from "clsx";
import { type CSSProperties, type KeyboardEvent, memo } from "react";
import { Swatch } from "@/components/ui";
import { across, isWork, PassingBlock, WindowMark, WorkBlock } from "./blocks";
import type { Scale, TimelineProps, TimelineRow } from "./types";

export const ROW_HEIGHT = 28;

interface RowProps extends Pick<TimelineProps, "onSelect" | "selectedBlock" | "Work" | "Overlay"> {
  row: TimelineRow;
  scale: Scale;
  top: number;
  selected: boolean;
}

/** Tab goes from truck to truck, and the arrow keys along a truck's day. */
function stepAlong(event: KeyboardEvent<HTMLElement>) {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const buttons = [...event.currentTarget.querySelectorAll("button")];
  buttons[buttons.indexOf(event.target as HTMLButtonElement) + step]?.focus();
}

export const Row = memo(function Row(props: RowProps) {
  const { row, scale, top, selected, selectedBlock, onSelect, Work = WorkBlock, Overlay } = props;
  const offShift = row.shift ? [across(scale, -Infinity, row.shift[0]), across(scale, row.shift[1], Infinity)] : [];
  return (
    <li
      data-row={row.id}
      onKeyDown={stepAlong}
      style={{ top, height: ROW_HEIGHT, "--row": row.colour } as CSSProperties}
      className={clsx("absolute inset-x-0 flex", selected && "bg-accent/8")}
    >
      <button
        type="button"
        aria-pressed={selected}
        onClick={() => onSelect?.(row.id)}
        className={clsx(
          "sticky left-0 z-4 flex w-(--names) shrink-0 items-center gap-2 border-r px-3 font-medium text-xs",
          selected ? "bg-accent-soft" : "bg-surface hover:bg-sunken",
        )}
      >
        <Swatch colour={row.colour} />
        <span className="truncate">
          {row.name}
          {row.note && <span className="font-normal text-muted"> {row.note}</span>}
        </span>
        {row.mark}
      </button>
      <div className="relative flex-1 overflow-x-clip">
        {offShift.map((style, end) => (
          <span
            key={end === 0 ? "before" : "after"}
            title="Off shift"
            style={style}
            className="absolute inset-y-0 bg-muted/8"
          />
        ))}
        {row.blocks.map(
          (block) =>
            block.window && (
              <WindowMark key={block.id} block={block} scale={scale} selected={block.id === selectedBlock} />
            ),
        )}
        {row.blocks.map((block) =>
          isWork(block) ? (
            <Work
              key={block.id}
              row={row}
              block={block}
              scale={scale}
              selected={block.id === selectedBlock}
              onSelect={onSelect}
            />
          ) : (
            <PassingBlock key={block.id} block={block} scale={scale} />
          ),
        )}
        {Overlay && <Overlay row={row} scale={scale} />}
      </div>
    </li>
  );
});
