import { type SheetRow, textOf } from "../sheets/sheet";
import { isNoValue } from "./columns";
import { nameKey, plainWords, wordList } from "./plain-words";
import type { Column, Spread, Table } from "./table";
import { areRowNumbers, looksNumeric } from "./values/number";
import { inMetricWords, spelt, unitIn, withoutUnit } from "./values/units";

/** For each of the file's columns, the key of the table's column that it is. "" is a column that is not read. */
export type Mapping = string[];
/** In a mapping, a column whose header names a product or a place. */
export const SPREAD = "each";

const LINKING_WORDS = wordList(
  "of, the, de, del, della, dell, di, do, da, du, la, le, l, d, der, des, van, properties, fields",
);
const SCORE = { own: 1000, word: 900, besideSubject: 800, pattern: 500, hint: 300 };

const squashed = (words: string) => words.replaceAll(" ", "");

/** The ways in which a header might be meant, each with how sure that is. */
function readingsOf(header: string, subjects: string[]): [string, number][] {
  const whole = plainWords(
    spelt(header)
      .replace(/#/g, " no ")
      .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2"),
  );
  const bare = withoutUnit(plainWords(header.replace(/\(.*?\)|\[.*?\]/g, " ")));
  const readings: [string, number][] = [[squashed(whole), 0]];
  if (inMetricWords(whole) !== whole) readings.push([squashed(inMetricWords(whole)), 1]);
  // Flattened JSON has headers such as "site.location.name".
  const lastStep = plainWords(/^\S+\.([a-z_]{2,})$/i.exec(header)?.[1] ?? "");
  if (lastStep) readings.push([squashed(lastStep), SCORE.word - SCORE.pattern]);
  for (const words of [withoutUnit(whole), bare]) {
    readings.push([squashed(words), 1]);
    const rest = squashed(
      words
        .split(" ")
        .filter((word) => !LINKING_WORDS.includes(word))
        .join(" "),
    );
    const cost = SCORE.word - SCORE.besideSubject;
    readings.push([rest, 2]);
    for (const subject of subjects) {
      // German and Dutch join words with a letter between: "Stationsname", "Tankstellennummer".
      if (rest.startsWith(subject)) {
        const after = rest.slice(subject.length);
        readings.push([after, cost], [after.replace(/^[sn]/, ""), cost]);
      }
      if (rest.endsWith(subject)) readings.push([rest.slice(0, -subject.length), cost]);
    }
  }
  return readings;
}

const scoresByColumn = new WeakMap<Column, Map<string, number>>();

function scoresOf(column: Column): Map<string, number> {
  let scores = scoresByColumn.get(column);
  if (!scores) {
    const ranked = (list: string | undefined, top: number) =>
      wordList(list).map((word, rank): [string, number] => [squashed(word), top - rank / 2]);
    const label = plainWords(column.label);
    // Later entries replace earlier ones, so the surest come last.
    scores = new Map([
      ...ranked(column.hints, SCORE.hint),
      ...ranked(column.words, SCORE.word),
      [squashed(label), SCORE.own],
    ]);
    scoresByColumn.set(column, scores);
  }
  return scores;
}

/** `sureness` grows with how many headers were recognised, and how plainly. */
export function guessColumns(
  table: Table<unknown>,
  headers: string[],
  body: SheetRow[],
): { mapping: Mapping; sureness: number } {
  const subjects = wordList(table.subject).map(squashed);
  const textsAt = (index: number) =>
    body.map((row) => row.cells[index] ?? "").flatMap((cell) => (isNoValue(cell) ? [] : textOf(cell)));

  const matches = headers.flatMap((header, index) => {
    if (header === "") return [];
    const readings = readingsOf(header, subjects);
    return Object.entries(table.columns).flatMap(([key, column]) => {
      const scores = readings.map(([words, cost]) => (scoresOf(column).get(words) ?? 0) - cost);
      const score = Math.max(...scores, column.pattern?.test(plainWords(header)) ? SCORE.pattern : 0);
      if (score <= 0) return [];
      const texts = textsAt(index);
      if (texts.length > 0 && column.fits && !column.fits(texts, header)) return [];
      // Of two columns that would do, the one with something in it is meant.
      return [
        { index, key, column, score: score / (texts.length > 0 ? 1 : 4) / (column.isLastResort?.(header) ? 8 : 1) },
      ];
    });
  });

  const mapping = headers.map(() => "");
  let sureness = 0;
  for (const { index, key, column, score } of matches.sort((a, b) => b.score - a.score)) {
    if (mapping[index] || (mapping.includes(key) && !column.repeats)) continue;
    mapping[index] = key;
    sureness += score;
  }

  for (const [key, column] of Object.entries(table.columns)) {
    const taken = mapping.indexOf(key);
    const isSpread = key === table.spread?.value && !mapping.includes(table.spread.heading);
    if (!column.among || isSpread || (taken >= 0 && !column.isLastResort?.(headers[taken]))) continue;
    const likely = headers.flatMap((header, index) =>
      !mapping[index] && isAmongOthers(column, header, textsAt(index)) ? index : [],
    );
    if (likely.length !== 1) continue;
    if (taken >= 0) mapping[taken] = "";
    mapping[likely[0]] = key;
  }

  const spreadOut = table.spread && spreadMapping(table.spread, headers, mapping, textsAt);
  const spreadCount = spreadOut?.filter((key) => key === SPREAD).length ?? 0;
  return spreadOut && spreadCount > 0
    ? { mapping: spreadOut, sureness: sureness + spreadCount }
    : { mapping, sureness };
}

/** Whether a long heading, such as "Invoice date", starts or ends with one of a column's words. */
function isAmongOthers(column: Column, header: string, texts: string[]): boolean {
  const words = withoutUnit(plainWords(spelt(header).replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")));
  if (column.among?.unless.test(words) || column.isLastResort?.(header) || texts.length === 0) return false;
  const own = wordList(`${column.label}, ${column.words}`).filter((word) => word.length > 2);
  const isAtAnEnd = own.some((word) => words.startsWith(`${word} `) || words.endsWith(` ${word}`));
  return isAtAnEnd && (column.fits?.(texts, header) ?? true) && (!column.numeric || texts.some(looksNumeric));
}

/** The mapping if the file has a column for each product or place. */
function spreadMapping(
  spread: Spread,
  headers: string[],
  mapping: Mapping,
  textsAt: (index: number) => string[],
): Mapping | undefined {
  const holdsAmounts = (index: number) => {
    const texts = textsAt(index).filter((text) => !spread.skips?.test(text) && !/^(no road|x)$/i.test(text));
    return texts.filter(looksNumeric).length * 3 >= texts.length;
  };
  if (spread.first) {
    // A square table has its places down one side too, whatever its headers seem to say.
    const places = new Set(headers.map(nameKey));
    const namesPlaces = (index: number) => textsAt(index).some((text) => places.has(nameKey(text)));
    const leading = [...headers.keys()].slice(0, 3);
    const named = leading.find((index) => !holdsAmounts(index));
    const side = [named ?? 0, ...leading].find(namesPlaces) ?? named ?? 0;
    if (mapping.includes(spread.heading) && !namesPlaces(side)) return undefined;
    const down = new Set(textsAt(side).map(nameKey));
    return headers.map((header, index) => {
      if (index === side) return spread.first ?? "";
      const isNumbering =
        !down.has(nameKey(header)) && (index < side || (down.size > 2 && areRowNumbers(textsAt(index))));
      return header && holdsAmounts(index) && !isNumbering ? SPREAD : "";
    });
  }
  if (mapping.includes(spread.heading)) return undefined;
  // Beside thousands of litres, a column of ones and twos numbers something, whatever it is called.
  const digitsAt = (index: number) => textsAt(index).reduce((most, text) => Math.max(most, text.length), 0);
  const hasLitres = headers.some(
    (header, index) => !mapping[index] && spread.accepts(header) && holdsAmounts(index) && digitsAt(index) > 3,
  );
  const isNumbering = (index: number) => {
    const texts = textsAt(index);
    return (
      hasLitres &&
      texts.length > 0 &&
      (texts.every((text) => /^[1-9]$/.test(text)) || areRowNumbers(texts)) &&
      texts.some(Number)
    );
  };
  return headers.map((header, index) => {
    // Beside a column for each product, one called "Litres" is their sum.
    if (mapping[index]) return mapping[index] === spread.value ? "" : mapping[index];
    return header &&
      spread.accepts(header) &&
      ((holdsAmounts(index) && !isNumbering(index)) || unitIn(header, "volume"))
      ? SPREAD
      : "";
  });
}

/** Whether a mapping gives this column, directly or through a column for each product. */
export function gives(table: Table<unknown>, mapping: Mapping, key: string): boolean {
  const isSpread = key === table.spread?.heading || key === table.spread?.value;
  return mapping.includes(key) || (isSpread && mapping.includes(SPREAD));
}

/** The keys of the columns that the file needs and lacks. */
export function missingColumns(table: Table<unknown>, mapping: Mapping): string[] {
  const lacks = (key: string) => !gives(table, mapping, key);
  const missing = Object.keys(table.columns).filter((key) => table.columns[key].required && lacks(key));
  return table.needsOneOf?.every(lacks) ? [...missing, table.needsOneOf[0]] : missing;
}
