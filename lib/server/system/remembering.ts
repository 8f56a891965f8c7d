const KEPT_MS = 10 * 60_000;
const MOST_KEPT = 8;

/** Keeps a slow result for each name while its marks stay the same, for ten minutes at most. Callers share one run. */
export function remembering<Value>() {
  const kept = new Map<string, { marks: string; value: Promise<Value>; timer: NodeJS.Timeout }>();
  function forget(name: string) {
    clearTimeout(kept.get(name)?.timer);
    kept.delete(name);
  }
  return (name: string, given: unknown, work: () => Promise<Value>): Promise<Value> => {
    const [known, marks] = [kept.get(name), JSON.stringify(given)];
    if (known?.marks === marks) return known.value;
    forget(name);
    if (kept.size >= MOST_KEPT) forget([...kept.keys()][0]);
    const value = work();
    kept.set(name, { marks, value, timer: setTimeout(() => forget(name), KEPT_MS).unref() });
    value.catch(() => forget(name));
    return value;
  };
}
