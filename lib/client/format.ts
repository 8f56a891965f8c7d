import { formatClock as formatTime } from "../domain/model/clock";

export { dayText as formatDay } from "../domain/model/calendar";
export { formatClock as formatTime, formatDuration } from "../domain/model/clock";

/** Figures as people read them. One fixed locale, so that server and browser print the same. */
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
  return format.format(value).replace("-", "−");
}

export const formatLitres = (litres: number) => `${formatNumber(litres)} L`;
export const formatKg = (kg: number) => `${formatNumber(kg)} kg`;
export const formatKm = (km: number) => `${formatNumber(km, km !== 0 && Math.abs(km) < 100 ? 1 : 0)} km`;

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
  return format.format(amount).replace("-", "−");
}

/** The price of a litre, with the two to four decimals that it has. */
export function formatPrice(price: number, currency?: string): string {
  const decimals = String(Number(price.toFixed(4))).split(".")[1]?.length ?? 0;
  return formatMoney(price, currency, Math.max(2, decimals));
}

/** A difference with its sign: `formatChange(12, formatKm)` is "+12.0 km". */
export function formatChange(change: number, format: (value: number) => string = formatNumber): string {
  const size = format(Math.abs(change));
  if (!/[1-9]/.test(size)) return format(0);
  return `${change > 0 ? "+" : "−"}${size}`;
}

/** "07:00–09:30", "from 07:00", "by 09:30" or "any time". */
export function formatWindow(earliest?: number, latest?: number, clock = formatTime): string {
  if (earliest === undefined) return latest === undefined ? "any time" : `by ${clock(latest)}`;
  return latest === undefined ? `from ${clock(earliest)}` : `${clock(earliest)}–${clock(latest)}`;
}

/** An instant, such as when a plan was saved, on the company's clock: "21 Dec, 14:05". */
export function formatInstant(instant: string | Date, timeZone: string): string {
  const parts = { day: "numeric", month: "short", hour: "2-digit", minute: "2-digit" } as const;
  return new Date(instant).toLocaleString(LOCALE, { ...parts, timeZone });
}

/** "1 truck", "5 trucks". */
export function formatCount(count: number, one: string, many = `${one}s`): string {
  return `${formatNumber(count)} ${count === 1 ? one : many}`;
}
