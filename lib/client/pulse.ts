import { useEffect, useRef } from "react";
import { type Answer, call } from "./api";

const EVERY_MS = 1000;
const AFTER_FAILURE_MS = 3000;

type Pulse = Answer<"GET /api/days/{day}/pulse">;

/** Brings a screen up to date. False means not now: it is called again at the next beat. So is one that fails. */
type Catching = () => unknown;

/**
 * Calls each handler at first, and then whenever its part of the day has changed, by whomever and on whichever server.
 * It asks every second, which needs no connection that a proxy could cut, and rests while the tab is hidden.
 */
export function usePulse(day: string, handlers: Partial<Record<keyof Pulse, Catching>>) {
  const latest = useRef(handlers);
  useEffect(() => {
    latest.current = handlers;
  });
  useEffect(() => {
    const ended = new AbortController();
    const seen: Partial<Record<keyof Pulse, unknown>> = {};
    const busy = new Set<string>();
    let timer: ReturnType<typeof setTimeout>;
    async function catchUp(part: keyof Pulse, mark: unknown) {
      if (seen[part] === mark || busy.has(part)) return;
      busy.add(part);
      const isDone = await Promise.resolve(latest.current[part]?.()).catch(() => false);
      if (isDone !== false) seen[part] = mark;
      busy.delete(part);
    }
    async function beat() {
      const isResting = document.hidden;
      const pulse = isResting
        ? {}
        : await call("GET /api/days/{day}/pulse", { day }, { signal: ended.signal }).catch(() => undefined);
      if (ended.signal.aborted) return;
      for (const [part, mark] of Object.entries(pulse ?? {})) void catchUp(part as keyof Pulse, mark);
      timer = setTimeout(beat, pulse ? EVERY_MS : AFTER_FAILURE_MS);
    }
    timer = setTimeout(beat, EVERY_MS);
    return () => {
      ended.abort();
      clearTimeout(timer);
    };
  }, [day]);
}
