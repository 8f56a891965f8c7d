import { useEffect, useEffectEvent, useRef, useState } from "react";
import { toast } from "@/components/ui";
import { readLitres, withLitres, writeLitres } from "@/lib/client/order-sheet/litres";
import { type OrderSheet, termsAt } from "@/lib/client/order-sheet/sheet";
import { isUnusual, QUANTITIES } from "@/lib/domain/model/numbers";
import { cellKey, type OrderTerms, sameTerms } from "@/lib/domain/model/order-book";
import { UNIT_NAMES } from "@/lib/domain/model/words";

/** Long enough not to save the "5" of "5000". */
const PAUSE_MS = 1200;

interface Entry {
  station: string;
  product: string;
  text: string;
  /** The order when typing began. What somebody else saves after that is a conflict. */
  original: OrderTerms | null;
  /** What the sheet has been given so far. */
  given: OrderTerms | null;
  hasUndoStep: boolean;
}

const isInDoubt = (litres: number, { original }: Entry) =>
  isUnusual(litres, QUANTITIES.load) && litres !== original?.litres;

/** The one cell that is being typed in. */
export function useCellEditor(sheet: OrderSheet, isMeant: (litres: number, cell: Entry) => Promise<boolean>) {
  // A ref, because a key and the blur that it causes both end the entry before the next render.
  const entry = useRef<Entry>(undefined);
  const [shown, setShown] = useState<Entry>();

  function show(next: Entry | undefined) {
    entry.current = next;
    setShown(next);
  }

  function give(current: Entry, terms: OrderTerms | null) {
    if (sameTerms(current.given, terms)) return;
    const { station, product, given: seen, hasUndoStep } = current;
    sheet.change([{ station, product, seen, terms }], { amends: hasUndoStep });
    if (entry.current === current) entry.current = { ...current, given: terms, hasUndoStep: true };
  }

  function saveSoFar() {
    const litres = entry.current && readLitres(entry.current.text);
    if (entry.current && litres && !isInDoubt(litres, entry.current))
      give(entry.current, withLitres(entry.current.original, litres));
  }

  const onPause = useEffectEvent(saveSoFar);
  useEffect(() => {
    if (!shown) return;
    const timer = setTimeout(() => onPause(), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [shown]);
  useEffect(() => {
    const save = () => onPause();
    // A phone may end a hidden page without a word.
    document.addEventListener("visibilitychange", save);
    addEventListener("pagehide", save);
    return () => {
      document.removeEventListener("visibilitychange", save);
      removeEventListener("pagehide", save);
      save();
    };
  }, []);

  function cancel() {
    if (entry.current) give(entry.current, entry.current.original);
    show(undefined);
  }

  return {
    entry: shown,
    /** Whether the text says something that the sheet has not been given yet. */
    isAhead: shown !== undefined && readLitres(shown.text) !== readLitres(writeLitres(entry.current?.given?.litres)),
    cancel,
    /** Without `text`, it starts from the cell's own figure. */
    start(station: string, product: string, text?: string) {
      const original = termsAt(sheet.store.getState(), cellKey({ station, product }));
      show({
        station,
        product,
        text: text ?? writeLitres(original?.litres),
        original,
        given: original,
        hasUndoStep: false,
      });
    },
    type(text: string) {
      if (entry.current) show({ ...entry.current, text });
    },
    /** False if the text is no quantity. The cell then stays open. */
    finish(): boolean {
      if (!entry.current) return true;
      const current = entry.current;
      const { text, original } = current;
      const litres = readLitres(text);
      if (litres === undefined) {
        toast.error(`“${text}” is no quantity. Type ${UNIT_NAMES.litres}, such as 5000.`, { id: "no-quantity" });
        return false;
      }
      show(undefined);
      const terms = withLitres(original, litres);
      if (isInDoubt(litres, current)) isMeant(litres, current).then((yes) => give(current, yes ? terms : original));
      else give(current, terms);
      return true;
    },
  };
}
