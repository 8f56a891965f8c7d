import { useSyncExternalStore } from "react";

function watch(onChange: () => void) {
  addEventListener("hashchange", onChange);
  return () => removeEventListener("hashchange", onChange);
}

/** A link's secret follows the # of its address. A mail program may add punctuation. */
export const secretIn = (address: string) => /#([\w-]*)/.exec(address)?.[1] ?? "";

/** Undefined on the server. */
export const useSecret = () =>
  useSyncExternalStore(
    watch,
    () => secretIn(location.hash),
    () => undefined,
  );
