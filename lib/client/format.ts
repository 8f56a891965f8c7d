import { clockAt, dateText, todayIn } from "../domain/model/calendar";
import { formatClock as formatTime } from "../domain/model/clock";
import { type Measure, toMetric, toShown, withOwnMarks } from "../domain/model/units";
import { UNITS } from "../domain/model/words";

export { dayText as formatDay } from "../domain/model/calendar";
export { formatClock as formatTime, formatDuration } from "../domain/model/clock";

/** Figures as people read them. One fixed locale, so that server and browser print the same, with the company's marks. */
const LOCALE = "en-GB";
const formats = new Map<string, Intl.NumberFormat>();

function numberFormat(options: Intl.NumberFormatOptions): Intl.NumberFormat {
  const key = JSON.stringify(options);
  const format = formats.get(key) ?? new Intl.NumberFormat(LOCALE, { signDisplay: "negative", ...options });
  formats.set(key, format);
  return format;
}

/** "12,400", with a true minus sign, and a dash for what has no value. */
export function formatNumber(value: number, decimals = 0): string {
  if (!Number.isFinite(value)) return "–";
  const format = numberFormat({ minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  return withOwnMarks(format.format(value)).replace("-", "−");
}

// These take metric amounts, and write them in the company's units.

/** Without its unit, for a column that names it. A litre short is "0.3" gallons, and never "0". */
export function formatVolume(litres: number): string {
  const shown = toShown("litres", litres);
  return formatNumber(shown, Math.abs(shown) < 0.5 && Math.abs(litres) >= 0.5 ? 1 : 0);
}

export const formatWeight = (kg: number) => formatNumber(toShown("kg", kg));
export const formatLitres = (litres: number) => `${formatVolume(litres)} ${UNITS.litres}`;
export const formatKg = (kg: number) => `${formatWeight(kg)} ${UNITS.kg}`;

export function formatKm(km: number): string {
  const shown = toShown("km", km);
  return `${formatNumber(shown, shown !== 0 && Math.abs(shown) < 100 ? 1 : 0)} ${UNITS.km}`;
}

/** A share from 0 to 1. It never rounds up to 100% or down to 0%, which would hide a small shortfall. */
export function formatPercent(share: number, decimals = 0): string {
  if (!Number.isFinite(share)) return "–";
  const step = 10 ** -decimals;
  const partial = share > 1e-9 && share < 1 - 1e-9;
  const percent = partial ? Math.min(100 - step, Math.max(step, share * 100)) : share * 100;
  return `${formatNumber(percent, partial ? decimals : 0)}%`;
}

/** "$1,240" for an ISO currency code. Amounts under 100 keep their cents, unless `decimals` says otherwise. */
export function formatMoney(
  amount: number,
  currency?: string,
  decimals = amount !== 0 && Math.abs(amount) < 100 ? 2 : 0,
): string {
  if (!currency || !/^[A-Z]{3}$/.test(currency) || !Number.isFinite(amount)) return formatNumber(amount, decimals);
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  const format = numberFormat({ style: "currency", currency, currencyDisplay: "narrowSymbol", ...digits });
  return withOwnMarks(format.format(amount)).replace("-", "−");
}

/** The price of a litre or a kilometre, as that of the company's unit, with the two to four decimals that it has. */
export function formatPrice(metric: number, currency?: string, per: "perLitre" | "perKm" = "perLitre"): string {
  const price = toShown(per, metric);
  const decimals = String(Number(price.toFixed(4))).split(".")[1]?.length ?? 0;
  return formatMoney(price, currency, Math.max(2, decimals));
}

/** The cost of 1,000 litres, as that of 1,000 of the company's unit. */
export const formatCostPer1000 = (cost: number | null, currency?: string) =>
  formatMoney(toShown("perLitre", cost ?? Number.NaN), currency);

/** For a chart, which plots `toShown` values so that its ticks are round in the company's unit. */
export const ofPlotted = (measure: Measure | undefined, format: (metric: number) => string) => (plotted: unknown) =>
  format(toMetric(measure, Number(plotted)));

/** A difference with its sign: `formatChange(12, formatKm)` is "+12.0 km". */
export function formatChange(change: number, format: (value: number) => string = formatNumber): string {
  const size = format(Math.abs(change));
  if (!/[1-9]/.test(size)) return format(0);
  return `${change > 0 ? "+" : "−"}${size}`;
}

const briefly = (times: string) => times.replace(/:00(?=[ap]m)/g, "");

/** A time on an axis, where "7am" is enough. */
export const formatTick = (minute: number) => briefly(formatTime(minute));

/** "07:00–09:30" or "7am–9:30am", "from 07:00", "by 09:30" or "any time". */
export function formatWindow(earliest?: number, latest?: number, clock = formatTime): string {
  if (earliest === undefined) return latest === undefined ? "any time" : briefly(`by ${clock(latest)}`);
  return briefly(latest === undefined ? `from ${clock(earliest)}` : `${clock(earliest)}–${clock(latest)}`);
}

/** An instant, such as when a plan was saved, on the company's clock: "21 Dec, 14:05". */
export function formatInstant(instant: string | Date, timeZone: string): string {
  const day = todayIn(timeZone, new Date(instant));
  return `${dateText(day)}, ${formatTime(clockAt(day, timeZone, new Date(instant)))}`;
}

/** "1 truck", "5 trucks". */
export function formatCount(count: number, one: string, many = `${one}s`): string {
  return `${formatNumber(count)} ${count === 1 ? one : many}`;
}
