import { useStore } from "zustand";
import { withConflictsRefused } from "../order-sheet/letters";
import { refresh, topicOf } from "../reads";
import { deliver, Outbox } from "./outbox";

/** The console's one outbox. The shell opens it, and shows on every screen what is in it. */
export const outbox: Outbox = new Outbox("console", (letter) => withConflictsRefused(letter, deliver, outbox));

export const useOutbox = () => useStore(outbox.store);

const due: Record<string, ReturnType<typeof setTimeout>> = {};
const SETTLE_MS = 400;

// What a letter changed is read again, once a run of them has ended.
outbox.onDelivered(({ route }) => {
  const topic = topicOf(route);
  clearTimeout(due[topic]);
  due[topic] = setTimeout(() => refresh(topic), SETTLE_MS);
});
