import { periodOf } from "../../../domain/model/clock";
import type { Week } from "../../../domain/model/company";
import type { TimeWindow } from "../../../domain/model/fuel";
import type { Site } from "../../../domain/model/site";
import { SITE_FIELDS, TERMINAL_FIELDS } from "../../../domain/model/site-fields";
import { weekFields } from "../../../domain/model/week-fields";
import { unitLabel } from "../../../domain/model/words";
import { columnsOf, readFields, textColumn, timeColumn, yesNoColumn } from "../columns";
import { plainWords, quoted } from "../plain-words";
import { defineTable, type Lined, type Review, RowError, type Values, withoutRepeats } from "../table";
import { parsePeriods, parseTime } from "../values/time";
import { NOT_PLACED, positionColumns } from "./position-columns";
import { unswapFile, unswapRows } from "./swapped";
import { windowOf } from "./window";
import { ID_WORDS, NAME_WORDS, OTHER_THAN_NAME, STATION_WORDS, TERMINAL_WORDS } from "./words";

/** A station or a terminal. `code` is the id that the file gives it. */
export type SiteRow = Omit<Site, "id" | "trailers"> & {
  code?: string;
  address?: string;
  window?: TimeWindow;
  week?: Week;
  yard?: boolean;
  /** It has no position, and the file does not say that this is meant. */
  lacksPosition?: boolean;
};

const BRAND_WORDS =
  "title, label, rótulo, insegna, enseigne, brand, brand name, marke, marque, marca, merk, marka, bandeira, " +
  "bandiera, bandera, empresa, company, razón social, razão social, ragione sociale, raison sociale, operator, " +
  "retailer, бренд";

const mostlyDiffer = (texts: string[]) => new Set(texts).size * 10 > texts.length;
const hasWords = (texts: string[]) => texts.some((text) => /\p{L}/u.test(text));
const areTimes = (texts: string[]) => texts.some((text) => /\d[:.h]\d/.test(text) && parseTime(text) !== undefined);

/** Public lists give hours by weekday, in words of their own. Those must not cost a station its row. */
function arePlainHours(texts: string[]): boolean {
  const unread = texts.filter((text) => !parsePeriods(text));
  return unread.length < texts.length && !hasWords(unread);
}

function addressPart(label: string, words: string) {
  return textColumn({
    label,
    words,
    alternative: true,
    fits: (texts) => texts.every((text) => text.length <= 60 && text[0] !== "#"),
  });
}

const WEEK_FIELDS = weekFields("Open");
const { bays, yard } = columnsOf(TERMINAL_FIELDS);
const fieldColumns = columnsOf(SITE_FIELDS);

const siteColumns = (subject: string) => ({
  code: textColumn({
    label: "Id",
    words: ID_WORDS,
    hints: `osm id, feature id, place id, node id, ideess, objectid, fid, gid, ${subject}`,
    fits: mostlyDiffer,
  }),
  name: textColumn({
    label: "Name",
    words: `${NAME_WORDS}, ${subject}`,
    hints: BRAND_WORDS,
    among: { unless: OTHER_THAN_NAME },
    fits: (texts, header) => hasWords(texts) || /name/i.test(header),
  }),
  address: textColumn({
    label: "Address",
    words:
      "full address, street address, formatted address, address 1, address line 1, add1, addr, adresse, " +
      "anschrift, dirección, domicilio, indirizzo, endereço, morada, adres, adresa, cím, adress, osoite, " +
      "alamat, adresas, адрес, адреса, street, addr street, straße, rue, calle, via, straat, ulica",
    fits: (texts) => texts.every((text) => text.length <= 200),
  }),
  // These are read only for a site with no position, whose address they complete.
  houseNumber: addressPart(
    "House number",
    "house no, housenumber, addr housenumber, street number, hausnummer, hausnr, huisnummer",
  ),
  postcode: addressPart(
    "Postcode",
    "post code, postal code, zip, zip code, addr postcode, plz, postleitzahl, code postal, código postal, cap, kod pocztowy",
  ),
  town: addressPart(
    "Town",
    "city, addr city, locality, ort, stadt, ville, commune, localidad, municipio, comune, città, plaats, miasto",
  ),
  ...positionColumns,
  ...fieldColumns,
  open: { ...fieldColumns.open, fits: arePlainHours },
  opens: { ...fieldColumns.opens, fits: areTimes },
  closes: { ...fieldColumns.closes, fits: areTimes },
});

type SiteValues = Values<ReturnType<typeof siteColumns>>;

function positionOf({
  lat,
  lon,
  position,
  x,
  y,
}: SiteValues): Pick<SiteRow, "lat" | "lon" | "x" | "y" | "lacksPosition"> {
  if (x !== undefined && y !== undefined) return { x, y };
  if (lat === NOT_PLACED || lon === NOT_PLACED) return {};
  const given = lat !== undefined && lon !== undefined ? { lat, lon } : position;
  if (typeof given === "string") throw new RowError(`Position ${quoted(given)} is not a latitude and a longitude`);
  // Registers write 0, 0 for a position that nobody knows.
  return given && (given.lat !== 0 || given.lon !== 0) ? given : { lacksPosition: true };
}

function wholeAddress({ address, houseNumber, postcode, town }: SiteValues): string | undefined {
  const adding = (part?: string) =>
    part && !` ${plainWords(address ?? "")} `.includes(` ${plainWords(part)} `) ? part : "";
  const isInAddress = plainWords(address ?? "").endsWith(plainWords(town ?? ""));
  const lines = [`${address ?? ""} ${adding(houseNumber)}`, `${adding(postcode)} ${isInAddress ? "" : town}`];
  return (
    lines
      .map((line) => line.trim())
      .filter(Boolean)
      .join(", ")
      .slice(0, 200) || undefined
  );
}

function siteOf(values: SiteValues): SiteRow {
  const { code, name, litresPerMinute, opens, closes } = values;
  if (litresPerMinute === 0) throw new RowError(unitLabel("Litres per minute is 0. Leave it blank for no limit"));
  const hours = opens !== undefined && closes !== undefined && opens !== closes ? [periodOf(opens, closes)] : undefined;
  const open = values.open?.length ? values.open : hours;
  const position = positionOf(values);
  const address = position.lacksPosition && values.address ? wholeAddress(values) : values.address;
  return { code, name, address, ...position, ...readFields(TERMINAL_FIELDS, { ...values, open }) };
}

function reviewSites(rows: Lined<SiteRow>[], review: Review): Lined<SiteRow>[] {
  const { has } = review;
  const hasPositions = (has("lat") && has("lon")) || has("position") || (has("x") && has("y"));
  const isPlaceable = ({ address }: SiteRow) => Boolean(review.placesAddresses && address);
  const hasAddresses = rows.some(({ row }) => isPlaceable(row));
  const keepsUnplaced =
    !hasPositions &&
    !hasAddresses &&
    review.ask({
      id: "unplaced",
      text: "No columns with latitude and longitude in degrees were found. Choose them, or go on without positions.",
      options: [{ value: "yes", label: "Go on without positions" }],
    });
  const placed = rows.filter(({ line, row }) => {
    if (isPlaceable(row)) return true;
    if (row.lacksPosition && (hasPositions || hasAddresses))
      review.reject(line, `${row.name ? quoted(row.name) : "It"} has no position`);
    return !row.lacksPosition || keepsUnplaced;
  });
  const onEarth = unswapRows(unswapFile(placed, review), review);
  return withoutRepeats(
    onEarth,
    review,
    (site) => site.code?.toLowerCase(),
    (site) => `Id ${quoted(site.code ?? "")}`,
  );
}

export const stationsTable = defineTable({
  name: "stations",
  noun: "stations",
  subject: STATION_WORDS,
  needsOneOf: ["lat", "position", "name", "code"],
  columns: {
    ...siteColumns(STATION_WORDS),
    earliest: timeColumn({ label: "Window from", words: "deliver from, delivery from, usual from, earliest" }),
    due: timeColumn({ label: "Window due", words: "usual due, due" }),
    latest: timeColumn({
      label: "Window until",
      words: "window to, deliver until, delivery until, usual until, latest",
    }),
    soft: yesNoColumn({ label: "May be late", words: "soft window" }),
    ...columnsOf(WEEK_FIELDS),
  },
  row(values): SiteRow {
    const hasWindow = [values.earliest, values.due, values.latest].some((time) => time !== undefined);
    return { ...siteOf(values), window: hasWindow ? windowOf(values) : undefined };
  },
  review: reviewSites,
  examples: [
    { code: "0101", name: "Alder Point", lat: 1.3329, lon: 103.7436, stopMinutes: 10, litresPerMinute: 800 },
    {
      code: "0102",
      name: "Banyan Junction",
      lat: 1.3496,
      lon: 103.7528,
      open: "06:00-22:00",
      earliest: "07:00",
      latest: "12:00",
    },
  ],
});

export const terminalsTable = defineTable({
  name: "terminals",
  noun: "terminals",
  subject: TERMINAL_WORDS,
  columns: { ...siteColumns(TERMINAL_WORDS), bays, yard, ...columnsOf(WEEK_FIELDS) },
  needsOneOf: ["name"],
  row(values): SiteRow {
    if (!values.name) throw new RowError("Name is blank");
    return siteOf(values);
  },
  review: (rows, review) =>
    withoutRepeats(
      reviewSites(rows, review),
      review,
      (terminal) => terminal.name?.toLowerCase(),
      (terminal) => `Terminal ${quoted(terminal.name ?? "")}`,
    ),
  examples: [
    { code: "HT", name: "Harbour terminal", lat: 1.3052, lon: 103.7268, stopMinutes: 15, litresPerMinute: 2000 },
  ],
});
