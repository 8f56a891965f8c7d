import { plainWords } from "./plain-words";

const LEAST_LIKENESS = 0.45;

/** Each pair of neighbouring letters, word by word, so that the order of words makes no difference. */
function letterPairs(text: string): Set<string> {
  const pairs = new Set<string>();
  for (const word of plainWords(text).split(" ")) {
    const padded = ` ${word} `;
    for (let index = 0; index < padded.length - 1; index++) pairs.add(padded.slice(index, index + 2));
  }
  return pairs;
}

/** Finds the labels most like a text, best first, by the share of letter pairs that they have in common. */
export function nearMatcher<Item extends { label: string }>(items: Item[]): (text: string, most: number) => Item[] {
  const indexed = items.map((item) => ({ item, pairs: letterPairs(item.label) }));
  return (text, most) => {
    const wanted = [...letterPairs(text)];
    return indexed
      .map(({ item, pairs }) => {
        const shared = wanted.filter((pair) => pairs.has(pair)).length;
        return { item, likeness: (2 * shared) / (wanted.length + pairs.size) };
      })
      .filter(({ likeness }) => likeness >= LEAST_LIKENESS)
      .sort((a, b) => b.likeness - a.likeness)
      .slice(0, most)
      .map(({ item }) => item);
  };
}
