import type { Kind } from "../../domain/model/problem";
import type { PlanInfo, Solved } from "../../domain/model/saved-plan";
import { formatDay } from "../format";
import type { Outbox } from "../outbox/outbox";
import type { PlanChange, Waiting } from "./state";

/** Unsaved plans wait in the outbox, like everything else that is unsaved. */
export function waitingIn<K extends Kind>(outbox: Outbox, kind: K): Waiting<Solved<K>> {
  const lane = `${kind} plan `;
  const lettersOf = (day: string) => outbox.letters.filter((letter) => letter.lane === lane + day);
  const discard = (letters: { id: string }[]) => {
    for (const { id } of letters) outbox.discard(id);
  };
  return {
    keep(day, change) {
      const [label, path] = kind === "fuel" ? ["The plan", ""] : ["The haulage plan", kind];
      const envelope = { lane: lane + day, label: `${label} for ${formatDay(day)}`, href: `/${path}?day=${day}` };
      discard(lettersOf(day));
      outbox.post("PUT /api/days/{day}/plan", { day, body: { ...change, marks: "ignore" } }, envelope);
    },
    kept(day) {
      const letter = lettersOf(day).at(-1);
      if (!letter) return undefined;
      return { change: letter.input.body as PlanChange<Solved<K>>, isRefused: letter.refusal !== undefined };
    },
    drop: (day) => discard(lettersOf(day)),
    watch({ onChange, onSaved }) {
      outbox.store.subscribe(() => queueMicrotask(onChange));
      outbox.onDelivered((letter, info) => {
        if (info && letter.lane.startsWith(lane)) onSaved(letter.lane.slice(lane.length), info as PlanInfo);
      });
    },
  };
}
