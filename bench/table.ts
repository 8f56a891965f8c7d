import { cpus } from "node:os";

export const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** A figure with separators and a fixed number of decimals, or a dash where there is none. */
export function cell(value: number | undefined, decimals = 0, unit = ""): string {
  if (value === undefined || !Number.isFinite(value)) return "–";
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  // Adding 0 turns a rounded -0 into 0.
  return (Number(value.toFixed(decimals)) + 0).toLocaleString("en-GB", digits) + unit;
}

/** A Markdown table that also reads well in a terminal. All columns but the first are aligned right. */
export function markdownTable(header: string[], rows: string[][]): string {
  const widths = header.map((title, column) => Math.max(3, title.length, ...rows.map((row) => row[column].length)));
  const pad = (text: string, column: number) => (column === 0 ? text.padEnd(widths[0]) : text.padStart(widths[column]));
  const rule = widths.map((width, column) => (column === 0 ? "-".repeat(width) : `${"-".repeat(width - 1)}:`));
  return [header, rule, ...rows].map((row) => `| ${row.map(pad).join(" | ")} |`).join("\n");
}

/** What a figure was measured on. */
export function machine(): string {
  return `${cpus()[0]?.model.trim() ?? "Unknown processor"}, ${cpus().length} cores, Node ${process.versions.node}`;
}
