// A spreadsheet runs a CSV cell that starts like a formula. A leading apostrophe keeps it text. Text that already
// has such apostrophes gets one more, so that reading can always take exactly one off.
const STARTS_LIKE_FORMULA = /^'*\s*[=+\-@＝＋－＠]|^'*[\t\r]/;
/** People also type '007 to keep an id's zeros. */
const GUARDED_DIGITS = /^'+\d+$/;

const needsGuard = (text: string) => STARTS_LIKE_FORMULA.test(text) || GUARDED_DIGITS.test(text);

export function guardFormula(text: string): string {
  return needsGuard(text) ? `'${text}` : text;
}

export function unguardFormula(text: string): string {
  return text.startsWith("'") && needsGuard(text) ? text.slice(1) : text;
}
