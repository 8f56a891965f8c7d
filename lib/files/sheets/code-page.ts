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
    "áðéíóúýÞæö",
  ],
  "windows-1250": ["ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "ăâîşţ", "čćđšž"],
  "windows-1254": ["çğıİöşüâ"],
  "windows-1257": ["ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"],
  "windows-1251": ["абвгдеёжзийклмнопрстуфхцчшщъыьэюяєіїґђјљњћџ"],
  "windows-1253": ["αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋ"],
} as const;

/** Code pages with two bytes to a character, each with the bytes of its everyday characters. */
const EVERYDAY_PAIRS = {
  "euc-kr": /[\xB0-\xC8][\xA1-\xFE]/g,
  gbk: /[\xA1\xA3\xB0-\xD7][\xA1-\xFE]/g,
  shift_jis: /[\x81-\x83\x88-\x98][\x40-\xFC]/g,
};
/** Just under a letter's worth, so that a reading which makes sense in an alphabet wins. */
const PAIR_BYTE_SCORE = 0.9;

const SAMPLE_WORDS = 2000;
const FOREIGN_SCRIPT = /[\p{Script=Cyrillic}\p{Script=Greek}]/u;
const ORDINARY_SIGN = /[–—‘’“”„«»…°€£§·´№\u00A0]/;

export function decodeCodePage(bytes: Uint8Array, encoding: string): string {
  // Streaming keeps Node off a short cut that reads Windows-1252 as Latin-1, and so loses the euro sign and dashes.
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

export function likeliestCodePage(bytes: Uint8Array): string {
  const sample = wordsBeyondAscii(bytes);
  const scores = Object.entries(ALPHABETS).map(([codePage, alphabets]) => {
    const words = decodeCodePage(Buffer.from(sample, "latin1"), codePage).split(" ");
    const scoreIn = (alphabet: string) => words.reduce((sum, word) => sum + wordScore(word, alphabet), 0);
    return { codePage, score: Math.max(...alphabets.map(scoreIn)) };
  });
  const highBytes = (text: string) => text.match(/[\x80-\xFF]/g)?.length ?? 0;
  for (const [codePage, pairs] of Object.entries(EVERYDAY_PAIRS)) {
    const unexplained = highBytes(sample.replace(pairs, ""));
    const score = (highBytes(sample) - unexplained) * PAIR_BYTE_SCORE - unexplained;
    // One or two such pairs are more likely a dash or a quote mark beside a letter.
    if ((sample.match(pairs)?.length ?? 0) > 2 && /[\x80-\xFF]{2}/.test(sample)) scores.push({ codePage, score });
  }
  return scores.reduce((best, each) => (each.score > best.score ? each : best)).codePage;
}

/** As bytes read as Latin-1. */
function wordsBeyondAscii(bytes: Uint8Array): string {
  const words = Buffer.from(bytes)
    .toString("latin1")
    .split(/[^\x40-\xFF]+/)
    .filter((word) => /[\x80-\xFF]/.test(word));
  return [...new Set(words)].slice(0, SAMPLE_WORDS).join(" ");
}

function wordScore(word: string, alphabet: string): number {
  const unusual = [...word].filter((character) => character > "\x7F");
  const hasPlainLetters = /[a-z]/i.test(word);
  // Real words keep to one script, and a Latin word is not made of accents alone.
  if (FOREIGN_SCRIPT.test(word) ? hasPlainLetters : !hasPlainLetters && unusual.length > 2) return -unusual.length;
  if (/^(m[²³]|n[ºª]|[ºª])$/i.test(word)) return 2;
  let score = /\p{Ll}\p{Lu}/u.test(word) ? -1 : 0;
  // Greek capitals carry an accent only at the start of a word.
  if (/.[ΆΈΉΊΌΎΏ]/.test(word)) score -= unusual.length / 2;
  for (const character of unusual) {
    if (alphabet.includes(character) || alphabet.includes(character.toLowerCase())) score += 1;
    else if (ORDINARY_SIGN.test(character)) score += 0.5;
    else if (!/\p{L}/u.test(character)) score -= 1;
  }
  return score;
}
