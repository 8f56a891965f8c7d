import { useVirtualizer } from "@tanstack/react-virtual";
import { type ReactNode, useEffect, useRef } from "react";

interface LongListProps<Item> {
  label: string;
  items: readonly Item[];
  keyOf(item: Item): string;
  /** A first guess at an item's height in pixels. */
  heightOf(item: Item): number;
  /** The index of an item to bring into view. */
  reveal?: number;
  /** When this changes the items have other heights, so that item is brought into view again. */
  layout?: unknown;
  children(item: Item): ReactNode;
}

/** A scrolling list that draws only the items in view. */
export function LongList<Item>({ label, items, keyOf, heightOf, reveal = -1, layout, children }: LongListProps<Item>) {
  const scroller = useRef<HTMLDivElement>(null);
  const virtual = useVirtualizer({
    count: items.length,
    getScrollElement: () => scroller.current,
    getItemKey: (index) => keyOf(items[index]),
    estimateSize: (index) => heightOf(items[index]),
    overscan: 2,
    useFlushSync: false,
  });
  useEffect(() => {
    if (reveal >= 0) virtual.scrollToIndex(reveal);
  }, [reveal, layout, virtual]);
  return (
    <div ref={scroller} className="min-h-0 flex-1 overflow-y-auto">
      <ul aria-label={label} className="relative" style={{ height: virtual.getTotalSize() }}>
        {virtual.getVirtualItems().map(({ key, index, start }) => (
          <li
            key={key}
            ref={virtual.measureElement}
            data-index={index}
            className="absolute inset-x-0"
            style={{ top: start }}
          >
            {children(items[index])}
          </li>
        ))}
      </ul>
    </div>
  );
}
