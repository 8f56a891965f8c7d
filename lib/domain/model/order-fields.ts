import { resolveOrder } from "./defaults";
import type { Fields } from "./fields";

/** An order's terms, besides its litres and its window. */
export const ORDER_FIELDS = {
  minLitres: {
    kind: "volume",
    header: "Minimum litres",
    words:
      "minimum, min, min litres, min quantity, min qty, minimum quantity, minimum drop, mindestmenge, quantité minimale, mínimo, cantidad mínima",
    zeroIsBlank: true,
    form: { group: "amount", label: "Minimum drop", blank: "None" },
  },
  priority: {
    kind: "priority",
    header: "Priority",
    words:
      "prio, urgency, priorität, priorité, prioridad, priorità, prioridade, prioriteit, priorytet, priorita, prioritet, приоритет",
    usual: resolveOrder({}).priority,
    form: { group: "amount", label: "Priority" },
  },
  readyAt: {
    kind: "time",
    header: "Ready at",
    words: "ready, release, released, bereit ab",
    zeroIsBlank: true,
    form: { group: "carriage", label: "Ready to load at", hint: "Blank: from the start of the day." },
  },
  outsourcePrice: {
    kind: "money",
    header: "Carrier price",
    words: "outsource price, outsourcing price, haulier price",
    form: { group: "carriage", label: "A carrier's price", hint: "Blank: only our own trucks may take it." },
  },
} as const satisfies Fields;
