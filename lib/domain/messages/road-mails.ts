import { dayText } from "../model/calendar";
import { groupBy, isSame } from "../model/collections";
import type { BoardStop, BoardTrip } from "../progress/board";
import { REASONS, type ShortReason } from "../progress/fact";
import { bullets, cargoText, envelopeOf, NOTICED_MINUTES, paragraphs, stationText } from "./mail-words";
import type { Draft, Listener, News } from "./news";

// The mails that reports from the road call for.

/** A stop that is further overdue than this was reported after the event, and is no longer something to wait for. */
const OVERDUE_MINUTES = 120;
const MS_PER_DAY = 86_400_000;

/** `expected` is missing once the stop has been called off. */
type Coming = { truck: string; station: string; hasLeft: boolean; expected?: number };
type Wording = { event: "on-its-way" | "delayed"; title: string; text: string };

/** A report that comes late, or with no time, can leave a stop expected at a time that has gone by. */
const isPast = (news: News, minute: number) => news.instant(minute) < news.now;

function wordingOf(news: News, now: Coming, stop?: BoardStop, told?: Coming): Wording | undefined {
  const { clock } = news.context.style;
  const isBrokenDown = news.ledger.breakdownOf(now.truck) !== undefined;
  if (now.expected === undefined) {
    if (told ? told.expected === undefined : !isBrokenDown) return undefined;
    // A trip that has not left gets a new id when it is planned again, and the new version has its own mail.
    if (!isBrokenDown && !told?.hasLeft) return undefined;
    const text = `${isBrokenDown ? "The truck has broken down" : "The truck's trip has changed"}, so this delivery will not come as we said.`;
    return { event: "delayed", title: "Not coming as planned", text };
  }
  const said = told?.expected ?? stop?.planned ?? now.expected;
  const late = now.expected - said >= NOTICED_MINUTES ? `, and not at ${clock(said)}` : "";
  const when = isPast(news, now.expected) ? "" : ` We expect it at about ${clock(now.expected)}${late}.`;
  if (told?.hasLeft && told.expected !== undefined && !now.hasLeft)
    return {
      event: "on-its-way",
      title: "Correction, not yet on its way",
      text: `The truck has not left yet.${when}`,
    };
  if (now.hasLeft && (!told?.hasLeft || told.expected === undefined)) {
    return { event: "on-its-way", title: "On its way", text: `The truck is on its way.${when}` };
  }
  return movedWording(news, now.expected, said, told !== undefined);
}

function movedWording(news: News, expected: number, said: number, wasTold: boolean): Wording | undefined {
  const { clock } = news.context.style;
  if (isPast(news, expected)) return undefined;
  const text = `We now expect the truck at about ${clock(expected)}, and not at ${clock(said)}.`;
  if (expected - said >= NOTICED_MINUTES) return { event: "delayed", title: "Delayed", text };
  return wasTold && said - expected >= NOTICED_MINUTES
    ? { event: "delayed", title: "Earlier than we said", text }
    : undefined;
}

/** For each stop: that its truck has left, and whenever its expected time has moved by half an hour since the last mail. */
export function arrivalMails(news: News, listener: Listener): Draft<Coming>[] {
  if (news.ledger.closing) return [];
  const told = listener.told<Coming>("coming");
  const stops = new Map<string, { trip: BoardTrip; stop: BoardStop }>(
    news.board.flatMap((trip) => trip.stops.map((stop) => [`coming ${trip.id} ${stop.id}`, { trip, stop }])),
  );
  const begun = new Map(
    news.board.flatMap(({ truck, number, state }) => (state === "planned" ? [] : [[truck, number]])),
  );
  const lastHeard = new Map(news.standing.record.facts.map(({ truck, recordedAt }) => [truck, recordedAt]));

  return [...new Set([...stops.keys(), ...told.keys()])].flatMap((topic) => {
    const [before, { trip, stop } = {}] = [told.get(topic), stops.get(topic)];
    const { truck = "", station = "" } = { ...before, ...(trip && { truck: trip.truck, station: stop?.station }) };
    const [envelope, heardAt] = [envelopeOf(news.ownerOf(station)), lastHeard.get(truck)];
    if (!envelope || !heardAt || stop?.state === "arrived" || stop?.state === "done") return [];
    // A truck that has begun a later trip has been here, though nobody has said so.
    if (trip && stop?.state === "waiting" && trip.number < (begun.get(truck) ?? 0)) return [];
    const expected = stop?.state === "waiting" ? Math.round(stop.expected) : undefined;
    const expiresAt = news.instant((expected ?? before?.expected ?? stop?.planned ?? 0) + OVERDUE_MINUTES);
    if (expiresAt < news.now) return [];

    const stated = { truck, station, hasLeft: trip?.state === "on-the-road", expected };
    let wording = wordingOf(news, stated, stop, before);
    if (wording?.event === "on-its-way" && !listener.wants("on-its-way", heardAt) && stop && expected !== undefined)
      wording = movedWording(news, expected, before?.expected ?? stop.planned, before !== undefined);
    // A time that was mailed is put right, even where delays as such are not mailed.
    const isWanted =
      wording &&
      [wording.event, ...(before ? (["on-its-way"] as const) : [])].some((event) => listener.wants(event, heardAt));
    if (!wording || !isWanted) return [];
    const cargo = (stop?.deliveries ?? []).flatMap(({ order: id, product, due, planned }) =>
      due > 0 || expected === undefined ? cargoText(news, { id, product }, due || planned) : [],
    );
    return {
      ...{ ...envelope, event: wording.event, topic, stated, expiresAt },
      subject: `${wording.title}: ${news.stationName(station)}, ${dayText(news.standing.day)}`,
      body: paragraphs(wording.text, `${stationText(news, station)}\n${bullets(cargo)}`.trim()),
    };
  });
}

type Brought = {
  order: string;
  product: string;
  litres: number;
  at?: number;
  ticket?: string;
  reason?: ShortReason;
  assumed?: boolean;
};

function broughtText(news: News, { order: id, product, litres, at, ticket, reason, assumed }: Brought): string {
  const parts = [
    cargoText(news, { id, product }, litres),
    at !== undefined && `at ${news.context.style.clock(at)}`,
    ticket && `ticket ${ticket}`,
    assumed && "as planned, not metered",
    reason && REASONS[reason].toLowerCase(),
  ];
  return parts.filter(Boolean).join(", ");
}

/** One mail for each stop, once all of it is reported, and another for each correction. */
export function deliveredMails(news: News, listener: Listener): Draft<Brought[]>[] {
  const told = listener.told<Brought[]>("delivered");
  const open = new Set(
    news.board.flatMap(({ id, stops }) =>
      stops.flatMap((stop) => (stop.state === "done" ? [] : `delivered ${id} ${stop.id}`)),
    ),
  );
  const byStop = groupBy(news.deliveries, ({ trip, stop, order }) => `delivered ${trip ?? "carrier"} ${stop ?? order}`);
  return [...byStop].flatMap(([topic, facts]) => {
    const { station = "" } = facts[0];
    const standing = facts.filter(news.ledger.stands);
    const [envelope, before] = [envelopeOf(news.ownerOf(station)), told.get(topic)];
    const stated = standing
      .map(({ order, product = "", litres, at, ticket, reason, assumed }) => ({
        order,
        product,
        litres,
        at,
        ticket,
        reason,
        assumed,
      }))
      .sort((a, b) => (a.order < b.order ? -1 : 1));
    if (!envelope || isSame(stated, before ?? [])) return [];
    const reportedAt = standing.at(-1)?.recordedAt ?? "";
    // An address that is added later brings no flood of old news.
    const isFresh = !open.has(topic) && news.now.getTime() - Date.parse(reportedAt) < MS_PER_DAY;
    if (
      before
        ? !listener.wants("delivered", news.now.toISOString())
        : !isFresh || !listener.wants("delivered", reportedAt)
    )
      return [];
    const day = dayText(news.standing.day);
    const title = before?.length
      ? "Correction"
      : stated.some(({ litres }) => litres > 0)
        ? "Delivered"
        : "Not delivered";
    const list = (lines: Brought[]) => bullets(lines.map((line) => broughtText(news, line)));
    return {
      ...{ ...envelope, event: "delivered", topic, stated },
      subject: `${title}: ${news.stationName(station)}, ${day}`,
      body: paragraphs(
        stated.length > 0
          ? `Recorded at ${stationText(news, station)} on ${day}:\n${list(stated)}`
          : `The report of a delivery at ${stationText(news, station)} on ${day} has been withdrawn.`,
        before && before.length > 0 && `This replaces our earlier mail, which said:\n${list(before)}`,
      ),
    };
  });
}
