import { nearMatcher } from "./near-matches";
import { nameKey, plainWords, quoted } from "./plain-words";
import { ADD_AS_NEW, type UnknownName } from "./preview";
import { RowError } from "./table";

/** Something that a file can refer to. No two have the same label. */
export type Named = { id: string; label: string; name?: string; code?: string };

type FinderOptions = {
  /** Makes the id of a name that is new. Without this, such a name makes its row unusable. */
  add?(text: string): string;
  /** Who could add it, for a user who cannot. */
  whoAdds?: string;
  /** False for a near match that is plainly something else. */
  couldBe?(text: string, label: string): boolean;
};

/** Gives the id that a name in the file stands for, or throws a RowError. */
export type Finder = (text: string, line: number) => string;

export type Names = {
  finder(kind: string, records: Named[], options?: FinderOptions): Finder;
  /** The names that were not found as written, for the user to match. */
  unknown: UnknownName[];
};

const MOST_SUGGESTIONS = 5;
const MOST_NAMESAKES = 30;
/** With more unknown names than this the file is the wrong one, and suggestions would only take time. */
const MOST_UNKNOWN = 200;

/** From the surest way to the least. The last lets a spreadsheet have dropped an id's leading zeros. */
const WAYS: [(record: Named) => string | undefined, (text: string) => string][] = [
  [({ id }) => id, (text) => text],
  [({ label }) => label, nameKey],
  [({ code }) => code, nameKey],
  [({ name }) => name, nameKey],
  [({ name }) => name, (text) => plainWords(text.replaceAll("+", " plus "))],
  [({ code }) => code, (text) => text.replace(/^0+(?=\d+$)/, "")],
];

function lookUp(records: Named[]): (text: string) => Named[] {
  const indexes = WAYS.map(([fieldOf, keyOf]) => {
    const index = new Map<string, Named[]>();
    for (const record of records) {
      const key = keyOf(fieldOf(record) ?? "");
      if (key && !index.get(key)?.push(record)) index.set(key, [record]);
    }
    return (text: string) => index.get(keyOf(text));
  });
  return (text) => indexes.reduce<Named[] | undefined>((found, index) => found ?? index(text), undefined) ?? [];
}

/** `matches` are the user's choices, by the key of each unknown name. */
export function namesWith(matches: Record<string, string> = {}): Names {
  const unknown: UnknownName[] = [];

  function finder(kind: string, records: Named[], { add, whoAdds, couldBe = () => true }: FinderOptions = {}): Finder {
    const find = lookUp(records);
    let near: ReturnType<typeof nearMatcher<Named>> | undefined;

    function resolve(text: string, line: number): string | RowError {
      const found = find(text);
      if (found.length === 1) return found[0].id;
      const key = `${kind}:${nameKey(text)}`;
      const hasRoom = unknown.length < MOST_UNKNOWN;
      near ??= nearMatcher(records);
      const alike = hasRoom ? near(text, MOST_SUGGESTIONS).filter(({ label }) => couldBe(text, label)) : [];
      const suggestions = (found.length > 1 ? found.slice(0, MOST_NAMESAKES) : alike).map(({ id, label }) => ({
        id,
        label,
      }));
      const isNew = add !== undefined && (suggestions.length === 0 || matches[key] === ADD_AS_NEW);
      const match = isNew ? ADD_AS_NEW : records.find(({ id }) => id === matches[key])?.id;
      if (hasRoom && suggestions.length > 0)
        unknown.push({ key, kind, text, line, suggestions, canAdd: add !== undefined, match });
      if (isNew) return add(text);
      if (match) return match;
      if (found.length > 1) return new RowError(`${found.length} ${kind}s are called ${quoted(text)}. Give the id`);
      if (whoAdds && suggestions.length === 0) return new RowError(`There is no ${kind} ${quoted(text)}. ${whoAdds}`);
      if (records.length === 0) return new RowError(`There is no ${kind} ${quoted(text)}. Add the ${kind}s first`);
      const hint =
        suggestions.length > 0 ? `. Did you mean ${quoted(suggestions[0].label)}${add ? ", or a new one" : ""}?` : "";
      return new RowError(`There is no ${kind} ${quoted(text)}${hint}`);
    }

    const resolved = new Map<string, string | RowError>();
    return (text, line) => {
      const result = resolved.get(nameKey(text)) ?? resolve(text, line);
      resolved.set(nameKey(text), result);
      if (result instanceof RowError) throw result;
      return result;
    };
  }

  return { finder, unknown };
}
