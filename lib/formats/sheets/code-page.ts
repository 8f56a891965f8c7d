// Text that is not Unicode does not say which code page it is in. Each one is tried, and the winner is the one whose
// reading looks most like words of a single language.

/** The letters beyond a to z of each language that a code page serves. Earlier code pages win a tie. */
const ALPHABETS = {
  "windows-1252": [
    "äöüß",
    "àâçéèêëîïôùûœ",
    "áéíóúñü",
    "àèéìòù",
    "áàâãçéêíóôõú",
    "àçèéíïòóúñ",
    "åäöé",
    "æøåé",
    "áðéíóúýþæö",
  ],
  "windows-1250": ["ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "ăâîşţ", "čćđšž"],
  "windows-1254": ["çğıİöşüâ"],
  "windows-1257": ["ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"],
  "windows-1251": ["абвгдеёжзийклмнопрстуфхцчшщъыьэюяєіїґђјљњћџ"],
  "windows-1253": ["αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋ"],
} as const;

export type CodePage = keyof typeof ALPHABETS;
export const CODE_PAGES = Object.keys(ALPHABETS) as CodePage[];

const SAMPLE_WORDS = 2000;
const FOREIGN_SCRIPT = /[\p{Script=Cyrillic}\p{Script=Greek}]/u;
const ORDINARY_SIGN = /[–—‘’“”„«»…°€£§·´№\u00A0]/;

export function decodeCodePage(bytes: Uint8Array, encoding: string): string {
  // Streaming keeps Node off a short cut that reads Windows-1252 as Latin-1, and so loses the euro sign and dashes.
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

export function likeliestCodePage(bytes: Uint8Array): CodePage {
  const sample = wordsBeyondAscii(bytes);
  let best = { codePage: CODE_PAGES[0], score: -Infinity };
  for (const codePage of CODE_PAGES) {
    const words = decodeCodePage(sample, codePage).split(" ");
    for (const alphabet of ALPHABETS[codePage]) {
      const score = words.reduce((sum, word) => sum + wordScore(word, alphabet), 0);
      if (score > best.score) best = { codePage, score };
    }
  }
  return best.codePage;
}

function wordsBeyondAscii(bytes: Uint8Array): Uint8Array {
  const words = Buffer.from(bytes)
    .toString("latin1")
    .split(/[^A-Za-z\x80-\xFF]+/)
    .filter((word) => /[\x80-\xFF]/.test(word));
  return Buffer.from([...new Set(words)].slice(0, SAMPLE_WORDS).join(" "), "latin1");
}

function wordScore(word: string, alphabet: string): number {
  const unusual = [...word].filter((character) => character > "\x7F");
  const hasPlainLetters = /[a-z]/i.test(word);
  // Real words keep to one script, and a Latin word is not made of accents alone.
  if (FOREIGN_SCRIPT.test(word) ? hasPlainLetters : !hasPlainLetters && unusual.length > 2) return -unusual.length;
  if (/^(m[²³]|n[ºª]|[ºª])$/i.test(word)) return 2;
  let score = /\p{Ll}\p{Lu}/u.test(word) ? -1 : 0;
  for (const character of unusual) {
    if (alphabet.includes(character) || alphabet.includes(character.toLowerCase())) score += 1;
    else if (ORDINARY_SIGN.test(character)) score += 0.5;
    else if (!/\p{L}/u.test(character)) score -= 1;
  }
  return score;
}
