"use client";

import clsx from "clsx";
import { Tabs as Radix, ToggleGroup } from "radix-ui";
import type { ReactNode } from "react";

interface TabsProps<Value> {
  /** The tab list's name for screen readers. */
  label: string;
  tabs: readonly { value: Value; label: ReactNode; content: ReactNode }[];
  /** Leave both out, and the tabs remember their own choice. */
  value?: Value;
  onChange?(value: Value): void;
  className?: string;
}

export function Tabs<Value extends string>({ label, tabs, value, onChange, className }: TabsProps<Value>) {
  return (
    <Radix.Root
      value={value}
      defaultValue={tabs[0]?.value}
      onValueChange={(chosen) => onChange?.(chosen as Value)}
      className={clsx("flex min-h-0 min-w-0 flex-col", className)}
    >
      <Radix.List
        aria-label={label}
        className="flex shrink-0 overflow-x-auto px-1 shadow-[inset_0_-1px_var(--color-line)]"
      >
        {tabs.map((tab) => (
          <Radix.Trigger
            key={tab.value}
            value={tab.value}
            className={
              "flex h-9 items-center gap-1.5 whitespace-nowrap border-transparent border-y-2 px-2.5 font-medium " +
              "text-muted hover:text-ink focus-visible:-outline-offset-2 data-[state=active]:border-b-accent " +
              "data-[state=active]:text-ink"
            }
          >
            {tab.label}
          </Radix.Trigger>
        ))}
      </Radix.List>
      {tabs.map((tab) => (
        <Radix.Content
          key={tab.value}
          value={tab.value}
          className="flex min-h-0 flex-1 flex-col data-[state=inactive]:hidden"
        >
          {tab.content}
        </Radix.Content>
      ))}
    </Radix.Root>
  );
}

interface SegmentedProps<Value> {
  label: string;
  options: readonly { value: Value; label: ReactNode }[];
  value: Value;
  onChange(value: Value): void;
}

/** One choice among a few, all in view. */
export function Segmented<Value extends string>({ label, options, value, onChange }: SegmentedProps<Value>) {
  return (
    <ToggleGroup.Root
      type="single"
      aria-label={label}
      value={value}
      onValueChange={(chosen) => chosen && onChange(chosen as Value)}
      className="inline-flex w-fit shrink-0 rounded-md bg-sunken p-0.5"
    >
      {options.map((option) => (
        <ToggleGroup.Item
          key={option.value}
          value={option.value}
          className={
            "h-6 whitespace-nowrap rounded px-2 font-medium text-muted text-xs hover:text-ink " +
            "data-[state=on]:bg-surface data-[state=on]:text-ink data-[state=on]:shadow-xs"
          }
        >
          {option.label}
        </ToggleGroup.Item>
      ))}
    </ToggleGroup.Root>
  );
}
