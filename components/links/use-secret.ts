import { useSyncExternalStore } from "react";

function watch(onChange: () => void) {
  addEventListener("hashchange", onChange);
  return () => removeEventListener("hashchange", onChange);
}

/** A link's secret, which follows the # of its address. A mail program may add punctuation. Undefined on the server. */
export const useSecret = () =>
  useSyncExternalStore(
    watch,
    () => /^#([\w-]*)/.exec(location.hash)?.[1] ?? "",
    () => undefined,
  );
