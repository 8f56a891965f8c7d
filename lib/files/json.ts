import { InputError } from "../domain/model/input-error";

const SPACE = /[ \t\r\n]*/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids exactly these inside a string
const TEXT = /"(?:[^"\\\u0000-\u001f]+(?=["\\])|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*"/y;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;

/** Finds where text stops being JSON. `JSON.parse` says so only for some mistakes, and differently in each engine. */
function firstMistake(text: string): { at: number; expected: string } {
  let at = 0;
  const take = (token: RegExp | string): boolean => {
    SPACE.lastIndex = at;
    SPACE.test(text);
    at = SPACE.lastIndex;
    if (typeof token === "string") {
      const found = text[at] === token;
      if (found) at++;
      return found;
    }
    token.lastIndex = at;
    const found = token.test(text);
    if (found) at = token.lastIndex;
    return found;
  };

  const closers: string[] = [];
  for (;;) {
    if (closers.at(-1) === "}") {
      if (!take(TEXT)) return { at, expected: "a key in double quotes" };
      if (!take(":")) return { at, expected: "a colon" };
    }
    const closer = take("{") ? "}" : take("[") ? "]" : undefined;
    if (closer && !take(closer)) {
      closers.push(closer);
      continue;
    }
    if (!closer && !take(TEXT) && !take(SCALAR)) return { at, expected: "a value" };
    while (closers.length > 0 && take(closers[closers.length - 1])) closers.pop();
    if (closers.length === 0)
      return { at: text.length - text.slice(at).trimStart().length, expected: "the end of the file" };
    if (!take(",")) return { at, expected: `a comma or ${closers.at(-1)}` };
  }
}

/** The rest of a file that ends inside a string, a number or a word. */
const UNFINISHED = /^(?:"(?:[^"\\\n]|\\.)*\\?|[-+.\w]*)\s*$/;

/** Parses JSON, or throws an `InputError` that gives the line and column of the mistake. */
export function parseJson(text: string, source?: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    if (text.trim() === "") throw InputError.listing([{ place: "", cause: "the file is empty" }], source);
    const { at, expected } = firstMistake(text);
    const lines = text.slice(0, at).split(/\r\n?|\n/);
    const place = `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
    const cutOff = /^\s*[{[]/.test(text) && expected !== "the end of the file" && UNFINISHED.test(text.slice(at));
    const found = JSON.stringify(text.slice(at, at + 20).split(/[\r\n]/)[0]);
    const cause = cutOff
      ? "the file ends in the middle of its JSON. Was it cut off?"
      : `this is not valid JSON: expected ${expected}, but found ${found}`;
    throw InputError.listing([{ place, cause }], source);
  }
}
