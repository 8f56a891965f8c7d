// What the driver's page keeps in the browser, beside its outbox. A browser that refuses still works while it has signal.

const PREFIX = "ullage driver ";
/** Characters left free by a photo, for the reports and signatures of the rest of a shift. */
const RESERVE = 600_000;

export function recall<Value>(name: string): Value | undefined {
  try {
    return JSON.parse(localStorage.getItem(PREFIX + name) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

/** `undefined` removes it. False if the browser would not take it. */
export function keep(name: string, value: unknown): boolean {
  try {
    if (value === undefined) localStorage.removeItem(PREFIX + name);
    else localStorage.setItem(PREFIX + name, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

export function hasRoomFor(image: string): boolean {
  // It is held twice for a moment: in the form's draft, and in the outbox.
  const fits = keep("room", " ".repeat(2 * image.length + RESERVE));
  keep("room", undefined);
  return fits;
}
