// A spreadsheet runs a CSV cell that starts like a formula. A leading apostrophe keeps it text. Text that already
// has such apostrophes gets one more, so that reading can always take exactly one off.
const STARTS_LIKE_FORMULA = /^'*\s*[=+\-@＝＋－＠]|^'*[\t\r]/;

export function guardFormula(text: string): string {
  return STARTS_LIKE_FORMULA.test(text) ? `'${text}` : text;
}

export function unguardFormula(text: string): string {
  return text.startsWith("'") && STARTS_LIKE_FORMULA.test(text) ? text.slice(1) : text;
}
