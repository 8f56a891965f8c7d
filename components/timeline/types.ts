import type { ComponentType, ReactNode } from "react";
import type { ClockChange } from "@/lib/domain/model/clock";

export type BlockKind = "loading" | "driving" | "waiting" | "unloading" | "rest";

/** Times are minutes after midnight. */
export interface TimelineBlock {
  /** Unique in the whole timeline. */
  id: string;
  kind: BlockKind;
  from: number;
  to: number;
  /** Says what it is, such as "Unload at Bedok". Its times are added. */
  title: string;
  /** A few characters on the block, such as the stop's number. */
  text?: string;
  /** Drawn under the block: when it may start, and when it is due. */
  window?: { earliest?: number; due?: number; latest?: number };
  late?: boolean;
  /** In place of its row's. */
  colour?: string;
}

export interface TimelineRow {
  id: string;
  name: string;
  colour: string;
  /** In order of time. */
  blocks: readonly TimelineBlock[];
  /** The hours outside it are shaded. */
  shift?: readonly [number, number];
  /** After the name, in smaller type: who drives. */
  note?: string;
  /** Beside the name, such as a lock. */
  mark?: ReactNode;
}

/** Where a time falls across the row, in percent. */
export type Scale = (minute: number) => number;

export interface BlockProps {
  row: TimelineRow;
  block: TimelineBlock;
  scale: Scale;
  selected: boolean;
  onSelect?(rowId: string, blockId?: string): void;
}

export interface TimelineProps {
  /** Its name for screen readers. */
  label: string;
  rows: readonly TimelineRow[];
  selectedRow?: string;
  selectedBlock?: string;
  onSelect?(rowId: string, blockId?: string): void;
  /** On such a day, times are elapsed minutes, and are shown as the clocks read. */
  clockChange?: ClockChange;
  /** Where the cursor stands, if anywhere. */
  time?: number;
  /** Makes the ruler a slider. */
  onScrub?(minute: number | undefined): void;
  /** The trade's words for the legend, where they are not fuel's. */
  words?: Partial<Record<BlockKind, string>>;
  /** Stands in for `WorkBlock`, to make loading and unloading draggable. */
  Work?: ComponentType<BlockProps>;
  /** Drawn in each row, such as places to drop things. */
  Overlay?: ComponentType<{ row: TimelineRow; scale: Scale }>;
  /** Buttons in the heading. */
  actions?: ReactNode;
  /** Must bound its height: only the rows in view are drawn. */
  className?: string;
}
