import type { CustomerRecord } from "../customers/customer";
import type { Order } from "../model/fuel";
import type { News } from "./news";

/** An expected time that moves by less than this is no news. */
export const NOTICED_MINUTES = 30;

/** Nothing for a customer whom no mail can reach. */
export function envelopeOf(customer?: CustomerRecord) {
  const addresses = [...new Set(customer?.contacts.flatMap(({ email }) => email ?? []))];
  return customer && addresses.length > 0 ? { recipient: customer.name, addresses } : undefined;
}

export function stationText(news: News, id: string): string {
  const code = news.station(id)?.code;
  return `${news.stationName(id)}${code ? ` (${code})` : ""}`;
}

/** "3,000 L of Diesel (order PO-1)". */
export function cargoText({ context, records }: News, { id, product }: Pick<Order, "id" | "product">, litres: number) {
  const reference = records.references[id];
  return `${context.style.litres(litres)} of ${context.productName(product)}${reference ? ` (order ${reference})` : ""}`;
}

export const paragraphs = (...parts: (string | false | undefined)[]) => parts.filter(Boolean).join("\n\n");
export const bullets = (lines: string[]) => lines.map((line) => `- ${line}`).join("\n");
