import { cellKey, isRegular, type OrderRecord, type StandingOrder, termsOf } from "../../domain/model/order-book";
import { ApiError, call } from "../api";
import { OrderSheet, type SheetContent, type SheetServer } from "./sheet";

/** A day's orders, or a weekday's standing orders. */
export type SheetName = { day: string; weekday?: undefined } | { weekday: number; day?: undefined };

const RETRY_MS = 3000;
/** A request that hangs must count as failed, or "Saving…" would show for ever. */
const PATIENCE_MS = 30_000;

export const addressOf = ({ day, weekday }: SheetName) =>
  day === undefined ? `/api/standing-orders/${weekday}` : `/api/days/${day}/orders`;

export function contentOf(orders: (OrderRecord | StandingOrder)[]): SheetContent {
  const content: SheetContent = { saved: new Map(), extras: new Map() };
  for (const order of orders) {
    const key = cellKey(order);
    const isExtra = "id" in order && (content.saved.has(key) || !isRegular(order));
    if (isExtra) content.extras.set(key, [...(content.extras.get(key) ?? []), order]);
    else content.saved.set(key, termsOf(order));
  }
  return content;
}

const readDay = (day: string) => call("GET /api/days/{day}/orders", { day });
const readStanding = (weekday: number) => call("GET /api/standing-orders/{weekday}", { weekday });

function serverOf({ day, weekday }: SheetName): SheetServer {
  return {
    read: () => (day === undefined ? readStanding(weekday) : readDay(day)).then(contentOf),
    async write(queued) {
      const edits = queued.map(({ source: _source, ...edit }) => edit);
      const signal = AbortSignal.timeout(PATIENCE_MS);
      const saving =
        day === undefined
          ? call("PATCH /api/standing-orders/{weekday}", { weekday, body: { edits } }, { signal })
          : call("PATCH /api/days/{day}/orders", { day, body: { edits, source: queued[0].source } }, { signal });
      return saving.catch((error) => {
        throw signal.aborted ? new ApiError(0, "The server is not answering.") : error;
      });
    },
  };
}

/** The server did not refuse: it was away, or busy. */
export const mayPass = (failure: Error) =>
  failure instanceof ApiError && (failure.status === 0 || failure.status === 409 || failure.status >= 429);

// Sheets outlive their screen, so that saving goes on when the user moves to another day or page.
const sheets = new Map<string, OrderSheet>();

export function openSheet(name: SheetName): OrderSheet {
  const address = addressOf(name);
  let sheet = sheets.get(address);
  if (!sheet) {
    sheet = new OrderSheet(serverOf(name));
    sheets.set(address, sheet);
    keepTrying(sheet);
    keepThroughReload(sheet, `unsaved ${address}`);
  }
  return sheet;
}

function keepTrying(sheet: OrderSheet): void {
  let timer: number | undefined;
  sheet.store.subscribe(({ failure }, before) => {
    if (failure === before.failure) return;
    window.clearTimeout(timer);
    if (failure && mayPass(failure)) timer = window.setTimeout(() => sheet.send(), RETRY_MS);
  });
}

function keepThroughReload(sheet: OrderSheet, key: string): void {
  const kept = sessionStorage.getItem(key);
  sessionStorage.removeItem(key);
  if (kept) sheet.queue(JSON.parse(kept));
  window.addEventListener("beforeunload", (event) => {
    if (sheet.unsaved().length > 0) event.preventDefault();
  });
  window.addEventListener("pagehide", () => {
    const unsaved = sheet.unsaved();
    if (unsaved.length > 0) sessionStorage.setItem(key, JSON.stringify(unsaved));
  });
}
