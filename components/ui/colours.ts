/** Mid tones, which show on light and dark ground alike. Red is kept for shortfall and broken rules. */
const TRUCK_COLOURS = [
  "#3b72e8",
  "#d9730d",
  "#12976b",
  "#9b59d9",
  "#d6489b",
  "#1193b5",
  "#7f8f1c",
  "#a9714b",
  "#6a6ae0",
  "#b88a00",
  "#4f8f86",
  "#74829c",
];
const PRODUCT_COLOURS = ["#5cc08a", "#6fa8f5", "#f0bd4a", "#c39af0", "#f29a7a", "#5fcbd1", "#b9c46a", "#aab3c2"];

/** By the truck's place in the problem, so that it keeps its colour on every screen. */
export const truckColour = (index: number) => TRUCK_COLOURS[Math.max(0, index) % TRUCK_COLOURS.length];

/** By the product's place in the problem. These are fills: write on them in `ON_PRODUCT`. */
export const productColour = (index: number) => PRODUCT_COLOURS[Math.max(0, index) % PRODUCT_COLOURS.length];
export const ON_PRODUCT = "#10141b";

/** The colour of a chart's nth series. */
export const chartColour = truckColour;

/** Props for recharts: `<XAxis {...CHART.axis} />`, `<CartesianGrid {...CHART.grid} />`, `<Tooltip {...CHART.tooltip} />`. */
export const CHART = {
  axis: { stroke: "var(--color-line-strong)", tickLine: false, tick: { fill: "var(--color-muted)", fontSize: 11 } },
  grid: { stroke: "var(--color-line)", vertical: false },
  tooltip: {
    cursor: { stroke: "var(--color-line-strong)", fill: "var(--color-sunken)" },
    itemStyle: { color: "var(--color-ink)" },
    contentStyle: {
      background: "var(--color-raised)",
      border: "1px solid var(--color-line)",
      borderRadius: 8,
      boxShadow: "var(--shadow-float)",
      fontSize: 12,
    },
  },
  accent: "var(--color-accent)",
  good: "var(--color-good)",
  warn: "var(--color-warn)",
  bad: "var(--color-bad)",
  muted: "var(--color-muted)",
} as const;
