import { dayText } from "../model/calendar";
import { groupBy, isSame } from "../model/collections";
import { confirmedOf } from "../progress/board";
import { deliveryId } from "../progress/ids";
import type { MessageEvent } from "./channels";
import type { DeliveryFact, Draft, Listener, News } from "./news";

// What an ERP is told. Figures are metric and times are instants, whatever the console shows.

/** Its `data` is wrapped, with its id and revision, when it is stored. */
export type Call = Pick<Draft, "event" | "topic" | "stated" | "subject"> & { data: object };

function orderFields(news: News, order: string, station: string, product: string) {
  const customer = news.ownerOf(station);
  return {
    order: { id: order, reference: news.records.references[order] },
    customer: customer && { id: customer.id, code: customer.code, name: customer.name },
    station: { id: station, code: news.station(station)?.code, name: news.stationName(station) },
    product: { id: product, name: news.context.productName(product) },
  };
}

function published(news: News): Call[] {
  const { day, version } = news.standing;
  if (!version) return [];
  const { number, publishedAt, publishedBy } = version;
  const orders = news.published.map(({ order, ordered, short, outsourced, visits }) => ({
    ...orderFields(news, order.id, order.station, order.product),
    orderedLitres: ordered,
    shortLitres: short,
    carrierLitres: outsourced,
    carrier: outsourced > 0 ? order.carrier : undefined,
    visits: visits.map(({ truck, driver, start, litres }) => ({
      truck,
      driver,
      plannedAt: news.instant(start),
      litres,
    })),
  }));
  const data = { day, version: number, publishedAt, publishedBy, orders };
  const subject = `Version ${number} of ${dayText(day)}`;
  return [{ event: "published", topic: "published", stated: [number, publishedAt], subject, data }];
}

function delivery(news: News, reports: DeliveryFact[]): Call {
  const { day } = news.standing;
  const fact = reports.find(news.ledger.stands);
  const { order, station = "", product = "", truck, driver, terminal, job } = fact ?? reports[0];
  const id = deliveryId(day, reports[0]);
  const stated = {
    withdrawn: !fact,
    litres: fact?.litres ?? 0,
    assumed: fact?.assumed ?? false,
    deliveredAt: fact?.at === undefined ? undefined : news.instant(fact.at).toISOString(),
    ticket: fact?.ticket,
    reason: fact?.reason,
  };
  const who = { truck, driver, terminal, carrier: job?.order.carrier };
  const what = fact ? news.context.style.litres(fact.litres) : "Withdrawn:";
  return {
    ...{ event: "delivered", topic: `delivered ${id}`, stated },
    subject: `${what} ${news.context.productName(product)} at ${news.stationName(station)}`,
    data: { delivery: id, day, ...orderFields(news, order, station, product), ...who, ...stated },
  };
}

/** What is new to a webhook. */
export function webhookCalls(news: News, listener: Listener): Call[] {
  const { day, version, record } = news.standing;
  const told = listener.told<unknown>("");
  const isNews = (at: string, { event, topic, stated }: { event: MessageEvent; topic: string; stated: unknown }) =>
    !isSame(stated, told.get(topic)) && listener.wants(event, at);
  const calls = published(news).filter((call) => isNews(version?.publishedAt ?? "", call));

  for (const reports of groupBy(news.deliveries, (fact) => deliveryId(day, fact)).values()) {
    const call = delivery(news, reports);
    const standing = reports.find(news.ledger.stands);
    // A withdrawal is news only to one who heard of the delivery.
    const at = told.has(call.topic) ? news.now.toISOString() : standing?.recordedAt;
    if (at && isNews(at, call)) calls.push(call);
  }

  // Closing twice is one closing, unless the day was reopened in between.
  const reopenedAt = record.facts.findLast(({ kind }) => kind === "reopened")?.seq ?? 0;
  const closing = record.facts.find(({ kind, seq }) => kind === "closed" && seq > reopenedAt);
  if (!closing) return calls;
  const deliveries = news.deliveries.filter((fact) => news.ledger.stands(fact) && fact.litres > 0).length;
  const { litres } = confirmedOf(news.board, news.carrierJobs);
  const data = { day, closedAt: closing.recordedAt, closedBy: closing.by, deliveries, litres };
  const closed: Call = {
    event: "day-closed",
    topic: "closed",
    stated: closing.key,
    subject: `${dayText(day)} closed`,
    data,
  };
  return isNews(closing.recordedAt, closed) ? [...calls, closed] : calls;
}
