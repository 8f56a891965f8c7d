import { version } from "../../package.json";
import type { Basis } from "../domain/scenarios/basis";

// Results that took long to find, and are too large for localStorage. A browser that refuses to keep them loses nothing else.

const DATABASE = "ullage";
const STORE = "kept";

export type Kept<Value> = { value: Value; at: string; basis?: Basis };

async function ask<Result>(mode: IDBTransactionMode, question: (store: IDBObjectStore) => IDBRequest<Result>) {
  const opening = indexedDB.open(DATABASE);
  opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
  const database = await answerTo(opening);
  try {
    return await answerTo(question(database.transaction(STORE, mode).objectStore(STORE)));
  } finally {
    database.close();
  }
}

function answerTo<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

export async function keep(name: string, value: unknown, basis?: Basis): Promise<void> {
  await ask("readwrite", (store) => store.put({ version, value, basis, at: new Date().toISOString() }, name)).catch(
    () => {},
  );
}

/** What another release kept may have another shape, and is passed over. */
export async function recall<Value>(name: string): Promise<Kept<Value> | undefined> {
  const kept = await ask("readonly", (store) => store.get(name)).catch(() => undefined);
  return kept?.version === version ? kept : undefined;
}

export async function forgetAll(): Promise<void> {
  await ask("readwrite", (store) => store.clear()).catch(() => {});
}
