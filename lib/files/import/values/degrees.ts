// A coordinate never has thousands, so its mark is a decimal mark whichever it is.

const DECIMAL = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?$/i;
const PART = String.raw`(\d+(?:[.,]\d+)?)`;
const SEXAGESIMAL = new RegExp(
  String.raw`^([NSEW])?\s*([+-])?\s*${PART}(?:\s*[°º:d ]\s*(?:${PART}(?:\s*['′’:m ]\s*(?:${PART}\s*(?:["″”]|''|’’)?)?)?)?)?\s*([NSEW])?$`,
  "i",
);

const decimal = (text = "0") => Number(text.replace(",", "."));

/** "51.21354", "+051,21354", "51.21° N" or 51°12'48.7"N. Nothing when it is none of these. */
export function parseDegrees(written: string): number | undefined {
  const text = written.replace(/[−–]/g, "-");
  if (DECIMAL.test(text)) return decimal(text);
  const match = SEXAGESIMAL.exec(text);
  if (!match) return undefined;
  const [, before, sign, degrees, minutes, seconds, after] = match;
  if (decimal(minutes) >= 60 || decimal(seconds) > 60) return undefined;
  const size = decimal(degrees) + decimal(minutes) / 60 + decimal(seconds) / 3600;
  const isNegative = sign === "-" || /[SW]/i.test(before ?? after ?? "");
  return Number((isNegative ? -size : size).toFixed(minutes ? 7 : 15));
}

/** Both coordinates in one cell. Latitude comes first, but for the two formats that say otherwise. */
export function parsePosition(text: string, longitudeFirst: boolean): { lat: number; lon: number } | undefined {
  const geometry =
    /^(?:SRID=4326;)?POINT\s*Z?\s*\((\S+)\s+([^\s)]+)|coordinates["']\s*:\s*\[\s*([^,]+),\s*([^,\]\s]+)/i.exec(text);
  const inner = text.replace(/^[([]\s*|\s*[)\]]$/g, "");
  const parts = geometry
    ? [geometry[1] ?? geometry[3], geometry[2] ?? geometry[4]]
    : [/\s*[;/|]\s*/, /\s*,\s+/, /(?<=[NS])\s+/, /\s+/, /,/]
        .map((mark) => inner.split(mark))
        .find((cut) => cut.length === 2);
  // "51,2135" is one number, and no position.
  if (!parts || /^-?\d+,\d+$/.test(inner)) return undefined;
  const [first, second] = parts.map(parseDegrees);
  if (first === undefined || second === undefined) return undefined;
  const reversed = geometry || longitudeFirst || /[EW]$/i.test(parts[0]);
  return reversed ? { lat: second, lon: first } : { lat: first, lon: second };
}
