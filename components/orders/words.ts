import { describeWindow } from "@/components/records/fields";
import { formatLitres, formatNumber, formatTime } from "@/lib/client/format";
import type { OrderChange, OrderSource, OrderTerms } from "@/lib/domain/model/order-book";

export const PRIORITY_WORDS = { normal: "Normal", high: "High", critical: "Critical" } as const;

export const EXTRA_WORDS: Partial<Record<OrderSource, string>> = { urgent: "urgent", carried: "carried over" };

export const SOURCE_WORDS: Record<OrderSource, string> = {
  typed: "",
  imported: "from a file",
  api: "through the API",
  copied: "copied from another day",
  standing: "as a standing order",
  suggested: "from tank levels",
  carried: "carried over",
  urgent: "as urgent",
};

/** Each term in words, and the words for its absence. */
const TERMS: [name: string, inWords: (terms: OrderTerms) => string | undefined, unset: string][] = [
  ["", ({ litres }) => formatLitres(litres), ""],
  ["priority", ({ priority }) => (priority === "normal" ? undefined : priority), "normal"],
  ["window", ({ window }) => window && describeWindow(window), "usual"],
  ["minimum", ({ minLitres }) => (minLitres ? formatLitres(minLitres) : undefined), "none"],
  ["ready at", ({ readyAt }) => (readyAt ? formatTime(readyAt) : undefined), "any time"],
  [
    "carrier's price",
    ({ outsourcePrice: price }) => (price === undefined ? undefined : formatNumber(price, 2)),
    "none",
  ],
];

/** "5,000 L · priority high · window 07:00–09:00". */
export function describeTerms(terms: OrderTerms | null): string {
  if (!terms) return "No order";
  return TERMS.flatMap(([name, inWords]) => (inWords(terms) ? `${name} ${inWords(terms)}`.trim() : [])).join(" · ");
}

/** "5,000 L → 6,000 L · priority normal → high". */
export function describeChange({ before, after }: Pick<OrderChange, "before" | "after">): string {
  if (!before) return `Added ${describeTerms(after)}`;
  if (!after) return `Removed ${describeTerms(before)}`;
  const changed = TERMS.filter(([, inWords]) => inWords(before) !== inWords(after));
  const words = changed.map(
    ([name, inWords, unset]) => `${name} ${inWords(before) ?? unset} → ${inWords(after) ?? unset}`,
  );
  return words.join(" · ").trim() || `Updated ${describeTerms(after)}`;
}
