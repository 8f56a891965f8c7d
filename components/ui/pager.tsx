import { ChevronLeft, ChevronRight } from "lucide-react";
import { formatNumber } from "@/lib/client/format";
import { IconButton } from "./button";

interface PagerProps {
  /** What is listed, such as "Deliveries". */
  noun: string;
  size: number;
  offset: number;
  total: number;
  onChange(offset: number): void;
}

/** For a list that the server gives a page at a time. */
export function Pager({ noun, size, offset, total, onChange }: PagerProps) {
  const last = Math.min(total, offset + size);
  return (
    <span className="flex items-center gap-1 text-muted text-xs">
      <IconButton
        icon={ChevronLeft}
        label="Previous page"
        disabled={offset === 0}
        onClick={() => onChange(Math.max(0, offset - size))}
      />
      {noun} {formatNumber(Math.min(last, offset + 1))}–{formatNumber(last)} of {formatNumber(total)}
      <IconButton
        icon={ChevronRight}
        label="Next page"
        disabled={last >= total}
        onClick={() => onChange(offset + size)}
      />
    </span>
  );
}
