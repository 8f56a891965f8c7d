import { cellKey, isRegular, type OrderRecord, type StandingOrder, termsOf } from "../../domain/model/order-book";
import { call } from "../api";
import { outbox } from "../outbox/console";
import { laneOf, type SheetName } from "./letters";
import { OrderSheet, type SheetContent } from "./sheet";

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

// A sheet outlives its screen, and so do its steps to undo.
const sheets = new Map<string, OrderSheet>();

export function openSheet(name: SheetName): OrderSheet {
  const read = () => (name.day === undefined ? readStanding(name.weekday) : readDay(name.day)).then(contentOf);
  const sheet = sheets.get(laneOf(name)) ?? new OrderSheet(name, outbox, read);
  sheets.set(laneOf(name), sheet);
  return sheet;
}
