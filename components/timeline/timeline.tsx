"use client";

import { useVirtualizer } from "@tanstack/react-virtual";
import clsx from "clsx";
import { Pause, Play, X, ZoomIn, ZoomOut } from "lucide-react";
import { useCallback, useEffect, useEffectEvent, useMemo, useRef, useState } from "react";
import { IconButton } from "@/components/ui";
import { LOOKS } from "./blocks";
import { ClockChangeContext } from "./clock";
import { ROW_HEIGHT, Row } from "./row";
import { Ruler } from "./ruler";
import type { BlockKind, TimelineProps, TimelineRow } from "./types";

const WORDS = { loading: "Loading", driving: "Driving", waiting: "Waiting", unloading: "Unloading", rest: "Rest" };
const TICK_MINUTES = [15, 30, 60, 120, 180, 360, 720, 1440];
const MOST_TICKS = 16;
const MOST_ZOOM = 8;
const RULER_HEIGHT = 24;
const PLAY_FRAME_MS = 50;
const PLAY_MS = 25_000;

/** Whole hours around all the work, with room at the end to drop a new trip. */
function spanOf(rows: readonly TimelineRow[]): [number, number] {
  let [from, to] = [Infinity, -Infinity];
  for (const block of rows.flatMap((row) => row.blocks)) {
    if (Number.isFinite(block.to)) [from, to] = [Math.min(from, block.from), Math.max(to, block.to)];
  }
  if (from > to) return [6 * 60, 18 * 60];
  return [Math.floor(from / 60) * 60, Math.ceil((to + (to - from) * 0.06 + 1) / 60) * 60];
}

function ticksOf(from: number, to: number, zoom: number): number[] {
  const least = (to - from) / zoom / MOST_TICKS;
  const step = TICK_MINUTES.find((minutes) => minutes >= least) ?? Math.ceil(least / 1440) * 1440;
  const first = Math.ceil(from / step) * step;
  return Array.from({ length: Math.ceil((to - first) / step) }, (_, index) => first + index * step);
}

function Legend({ words }: Pick<TimelineProps, "words">) {
  return (
    <ul aria-label="Legend" className="flex items-center gap-3 text-2xs text-muted [--row:#74829c] max-md:hidden">
      {Object.entries({ ...WORDS, ...words }).map(([kind, word]) => (
        <li key={kind} className="flex items-center gap-1.5">
          <span className={clsx("max-h-2.5 w-3.5", LOOKS[kind as BlockKind])} />
          {word}
        </li>
      ))}
      <li className="flex items-center gap-1.5">
        <span className="h-1 w-3.5 border-(--row) border-x border-b" />
        Window
      </li>
    </ul>
  );
}

function PlayControls({
  from,
  to,
  time,
  onScrub,
}: { from: number; to: number } & Pick<TimelineProps, "time" | "onScrub">) {
  const [isPlaying, setPlaying] = useState(false);
  const advance = useEffectEvent((milliseconds: number) => {
    const next = (time ?? from) + ((to - from) * milliseconds) / PLAY_MS;
    if (next >= to) setPlaying(false);
    onScrub?.(next < to ? next : undefined);
  });
  useEffect(() => {
    if (!isPlaying) return;
    // By the clock, so that a large day, whose frames come late, plays no slower.
    let last = performance.now();
    const timer = setInterval(() => {
      const now = performance.now();
      advance(now - last);
      last = now;
    }, PLAY_FRAME_MS);
    return () => clearInterval(timer);
  }, [isPlaying]);
  function clear() {
    setPlaying(false);
    onScrub?.(undefined);
  }
  return (
    <span className="flex w-12">
      <IconButton
        size="sm"
        icon={isPlaying ? Pause : Play}
        label={isPlaying ? "Pause" : "Play the day"}
        onClick={() => setPlaying(!isPlaying)}
      />
      {time !== undefined && <IconButton size="sm" icon={X} label="Show the whole day" onClick={clear} />}
    </span>
  );
}

export function Timeline({ label, rows, selectedRow, selectedBlock, time, onScrub, ...props }: TimelineProps) {
  const scroller = useRef<HTMLDivElement>(null);
  const [zoom, setZoom] = useState(1);
  const [from, to] = useMemo(() => spanOf(rows), [rows]);
  const scale = useCallback((minute: number) => ((minute - from) / (to - from)) * 100, [from, to]);
  const ticks = ticksOf(from, to, zoom);
  const virtual = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    scrollMargin: RULER_HEIGHT,
    scrollPaddingStart: RULER_HEIGHT,
    overscan: 4,
  });
  const selectedIndex = rows.findIndex((row) => row.id === selectedRow);
  useEffect(() => {
    if (selectedIndex >= 0) virtual.scrollToIndex(selectedIndex);
  }, [selectedIndex, virtual]);

  return (
    <ClockChangeContext value={props.clockChange}>
      <section
        aria-label={label}
        className={clsx(
          "isolate flex min-h-0 min-w-0 flex-col bg-surface [--names:6rem]",
          rows.some(({ note }) => note) ? "sm:[--names:12rem]" : "sm:[--names:8.5rem]",
          props.className,
        )}
      >
        <div className="flex h-8 shrink-0 items-center gap-2 border-b pr-2 pl-3">
          <h2 className="font-medium">{label}</h2>
          {onScrub && <PlayControls from={from} to={to} time={time} onScrub={onScrub} />}
          <span className="flex-1" />
          <Legend words={props.words} />
          <span className="ml-2 flex">
            <IconButton
              size="sm"
              icon={ZoomOut}
              label="Show more hours"
              disabled={zoom === 1}
              onClick={() => setZoom(zoom / 2)}
            />
            <IconButton
              size="sm"
              icon={ZoomIn}
              label="Show fewer hours"
              disabled={zoom === MOST_ZOOM}
              onClick={() => setZoom(zoom * 2)}
            />
            {props.actions}
          </span>
        </div>
        <div ref={scroller} className="max-h-dvh min-h-0 flex-1 overflow-auto">
          <div className="relative min-h-full" style={{ width: `${zoom * 100}%`, minWidth: 820 * zoom }}>
            <Ruler from={from} to={to} ticks={ticks} scale={scale} time={time} onScrub={onScrub} />
            <div className="pointer-events-none absolute inset-y-0 right-0 left-(--names)">
              {ticks.map((minute) => (
                <span
                  key={minute}
                  style={{ left: `${scale(minute)}%` }}
                  className="absolute inset-y-0 border-line/60 border-l"
                />
              ))}
              {time !== undefined && time >= from && time <= to && (
                <span style={{ left: `${scale(time)}%` }} className="absolute inset-y-0 z-3 w-px bg-ink" />
              )}
            </div>
            <ul className="relative" style={{ height: rows.length * ROW_HEIGHT }}>
              {virtual.getVirtualItems().map(({ index }) => (
                <Row
                  key={rows[index].id}
                  row={rows[index]}
                  top={index * ROW_HEIGHT}
                  scale={scale}
                  selected={index === selectedIndex}
                  selectedBlock={index === selectedIndex ? selectedBlock : undefined}
                  onSelect={props.onSelect}
                  Work={props.Work}
                  Overlay={props.Overlay}
                />
              ))}
            </ul>
          </div>
        </div>
      </section>
    </ClockChangeContext>
  );
}
