/** A stand-in for localStorage. As there, its items are its own enumerable properties. */
export function memoryShelf(): Storage {
  const items: Record<string, string> = Object.create({
    get length() {
      return Object.keys(items).length;
    },
    key: (index: number) => Object.keys(items)[index] ?? null,
    getItem: (key: string) => items[key] ?? null,
    setItem: (key: string, value: string) => Object.assign(items, { [key]: value }),
    removeItem: (key: string) => delete items[key],
  });
  return items as unknown as Storage;
}
