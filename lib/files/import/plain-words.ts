const PLAIN_LETTERS: Record<string, string> = { ł: "l", ø: "o", đ: "d", ß: "ss", æ: "ae", œ: "oe", ı: "i" };

/** Text as it is compared: lower-case words without accents or punctuation. "Égret  Bay," is "egret bay". */
export function plainWords(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .replace(/[łøđßæœı]/g, (letter) => PLAIN_LETTERS[letter])
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

/** A name as it is matched: only case and padding make no difference, since "98" and "98+" are different grades. */
export const nameKey = (name: string): string => name.trim().replace(/\s+/g, " ").toLowerCase();

/** The entries of a list such as "name, nom, nombre", each as plain words. */
export const wordList = (list = ""): string[] => list.split(",").map(plainWords).filter(Boolean);

/** A cell's text for a message: in quotes, on one line, and not too long. */
export function quoted(text: string): string {
  const line = text.replace(/\s+/g, " ");
  return `"${line.length > 60 ? `${line.slice(0, 57)}…` : line}"`;
}
