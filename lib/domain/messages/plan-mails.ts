import { sum } from "../evaluate/context";
import type { OrderReport } from "../evaluate/report";
import { addDays, dayText } from "../model/calendar";
import { MINUTES_IN_DAY } from "../model/clock";
import { groupBy, isSame } from "../model/collections";
import type { Order } from "../model/fuel";
import { figure } from "../model/words";
import { bullets, cargoText, envelopeOf, NOTICED_MINUTES, paragraphs, stationText } from "./mail-words";
import type { Draft, Listener, News } from "./news";

// The mails that a published version calls for.

type Promised = { order: string; litres: number[]; times: number[]; byCarrier: number; short: number };

const visitsOf = ({ visits }: OrderReport) =>
  visits.filter(({ delivered }) => delivered > 0).sort((a, b) => a.start - b.start);

const promisedBy = (report: OrderReport): Promised => ({
  order: report.order.id,
  litres: visitsOf(report).map(({ delivered }) => delivered),
  times: visitsOf(report).map(({ start }) => Math.round(start)),
  byCarrier: report.outsourced,
  short: report.short,
});

const isAsTold = (now: Promised[], told: Promised[]) =>
  now.length === told.length &&
  now.every(({ times, ...amounts }, index) => {
    const { times: toldTimes, ...toldAmounts } = told[index];
    return isSame(amounts, toldAmounts) && times.every((time, at) => Math.abs(time - toldTimes[at]) < NOTICED_MINUTES);
  });

function linesOf(news: News, report: OrderReport): string[] {
  const { order, outsourced, short } = report;
  const cargo = (litres: number) => cargoText(news, order, litres);
  return [
    ...visitsOf(report).map(
      ({ delivered, start }) => `${cargo(delivered)} at about ${news.context.style.clock(start)}`,
    ),
    ...(outsourced > 0 ? [`${cargo(outsourced)} by ${order.carrier?.name ?? "a carrier"}`] : []),
    ...(short > 0 ? [`NOT PLANNED: ${cargo(short)}`] : []),
  ];
}

const byId = (a: OrderReport, b: OrderReport) => (a.order.id < b.order.id ? -1 : 1);

/** One mail to each customer, from the day before on, and again whenever a later version changes what it gets. */
export function plannedMails(news: News, listener: Listener): Draft<Promised[]>[] {
  const { day, version } = news.standing;
  const isTomorrow = day === addDays(news.today, 1);
  if (!version || news.ledger.closing || (!isTomorrow && day !== news.today)) return [];
  if (!listener.wants("planned", isTomorrow ? news.now.toISOString() : version.publishedAt)) return [];
  const told = listener.told<Promised[]>("planned");
  const orders = groupBy(news.published.toSorted(byId), ({ order }) => news.ownerOf(order.station));
  return news.records.customers.flatMap((customer) => {
    const [topic, envelope, own] = [`planned ${customer.id}`, envelopeOf(customer), orders.get(customer) ?? []];
    const stated = own.map(promisedBy);
    if (!envelope || isAsTold(stated, told.get(topic) ?? [])) return [];
    const stations = [...groupBy(own, ({ order }) => order.station)]
      .map(
        ([id, reports]) => `${stationText(news, id)}\n${bullets(reports.flatMap((report) => linesOf(news, report)))}`,
      )
      .sort();
    return {
      ...envelope,
      ...{ event: "planned", topic, stated, expiresAt: news.instant(MINUTES_IN_DAY) },
      subject: `${told.has(topic) ? "Changed: deliveries" : "Deliveries"} planned for ${dayText(day)}`,
      body: paragraphs(
        told.has(topic) && "The plan has changed. This replaces our earlier mail.",
        own.length > 0
          ? `We plan these deliveries for ${dayText(day)}.`
          : `No delivery is now planned for ${dayText(day)}.`,
        ...stations,
      ),
    };
  });
}

function jobText(news: News, order: Order): string {
  const { clock } = news.context.style;
  const { earliest, latest } = order.window ?? {};
  const { address, phone, notes } = news.station(order.station) ?? {};
  const hours = [earliest !== undefined && `from ${clock(earliest)}`, latest !== undefined && `by ${clock(latest)}`];
  const price = `${figure(order.outsourcePrice ?? 0)} ${news.records.settings.currency}`;
  const terms = [cargoText(news, order, Math.round(order.litres)), ...hours, `for ${price}`].filter(Boolean).join(", ");
  const about = [terms, address, phone, notes, news.ownerOf(order.station)?.deliveryNotes];
  return `${stationText(news, order.station)}\n${bullets(about.flatMap((line) => line || []))}`;
}

/** Each carrier's job sheet, and again whenever a later version changes it. */
export function jobSheetMails(news: News, listener: Listener): Draft[] {
  const { day, version } = news.standing;
  if (!version || day < news.today || news.ledger.closing || !listener.wants("job-sheet", version.publishedAt))
    return [];
  const told = listener.told<unknown[]>("jobs");
  return news.records.carriers.flatMap(({ id, name, email }) => {
    const topic = `jobs ${id}`;
    const orders = news.published
      .filter(({ status, order }) => status === "outsourced" && order.carrier?.id === id)
      .sort(byId)
      .map(({ order }) => order);
    const stated = orders.map(({ id, litres, window, outsourcePrice }) => ({ id, litres, window, outsourcePrice }));
    if (!email || isSame(stated, told.get(topic) ?? [])) return [];
    const total = news.context.style.litres(Math.round(sum(orders, ({ litres }) => litres)));
    return {
      ...{ event: "job-sheet", topic, stated, recipient: name, addresses: [email] },
      expiresAt: news.instant(MINUTES_IN_DAY),
      subject: `${told.has(topic) ? "Changed: job" : "Job"} sheet for ${dayText(day)}`,
      body: paragraphs(
        told.has(topic) && "This replaces the earlier sheet.",
        orders.length > 0
          ? `Please deliver these orders on ${dayText(day)}: ${total} in all.`
          : `There is now nothing for you to deliver on ${dayText(day)}.`,
        ...orders.map((order) => jobText(news, order)).sort(),
      ),
    };
  });
}
