import { plainWords } from "../../files/import/plain-words";

/** Each is written as its first spelling. "St" is a street or a saint, and so both become "st". "ue" is "u" by then. */
const SPELLINGS = [
  "str strasse",
  "st street saint sankt",
  "rd road",
  "ave avenu av avenida avda",
  "blvd boulevard bd",
  "dr drive",
  "ln lane",
  "hwy highway",
  "pl platz place plaza",
  "ul ulica",
  "jln jalan",
];
const SHORT = new Map(
  SPELLINGS.map((line) => line.split(" ")).flatMap((words) => words.map((word) => [word, words[0]])),
);

/** An address as it is compared. "Äule-Straße 12 a" and "Aeulestr. 12A" are both "aule str 12a". */
export function addressWords(text: string): string[] {
  const plain = plainWords(text.replace(/(\d)\s*[/-]\s*(?=\d)/g, "$1x"))
    .replace(/([aou])e/g, "$1")
    .replace(/(\p{L}{3})(strasse|str)(?=\d|\b)/gu, "$1 str ")
    .replace(/(\d) (\p{L})(?= |$)/gu, "$1$2");
  return plain.split(" ").flatMap((word) => (word ? (SHORT.get(word) ?? word) : []));
}

export const streetKey = (text: string) => addressWords(text).join(" ");

/** Takes each of `wanted` out of `words`. Nothing, if one of them is not there. */
export function without(words: string[], wanted: string[]): string[] | undefined {
  const rest = [...words];
  for (const word of wanted) {
    const at = rest.indexOf(word);
    if (at < 0) return undefined;
    rest.splice(at, 1);
  }
  return rest;
}

/** Takes out those of the names that are there whole. */
export const withoutAny = (words: string[], names: string[]) =>
  names.reduce((rest, name) => without(rest, addressWords(name)) ?? rest, words);

const regions = new Intl.DisplayNames("en", { type: "region", fallback: "none" });
const LETTERS = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
const CODES = LETTERS.flatMap((first) => LETTERS.map((second) => first + second)).filter((code) => regions.of(code));
const COUNTRIES = new Set(CODES.map((code) => streetKey(regions.of(code) ?? "")));

/** Lists often end an address with its country, which no house in the map repeats. */
export const isNothingOrCountry = (words: string[]) => words.length === 0 || COUNTRIES.has(words.join(" "));
