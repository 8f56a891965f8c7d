import type { Actor } from "../../domain/access/roles";
import type { Contact } from "../../domain/customers/customer";
import { type TripOutline, workChanges } from "../../domain/driver/outline";
import type { Work, WorkDay, WorkPlace, WorkStop, WorkTank, WorkTrip } from "../../domain/driver/work";
import { contextOf, sum } from "../../domain/evaluate/context";
import { addDays, dayToDate, instantOf, todayIn } from "../../domain/model/calendar";
import { groupBy } from "../../domain/model/collections";
import type { Trip } from "../../domain/model/fuel-plan";
import { nameOf } from "../../domain/model/words";
import { keptInto } from "../../domain/progress/accounts";
import type { BoardStop, BoardTrip } from "../../domain/progress/board";
import { ledgerOf } from "../../domain/progress/ledger";
import { runningOf, tripIdsIn } from "../../domain/progress/running";
import { getSettings } from "../company/settings";
import { db } from "../db/client";
import { present } from "../db/rows";
import { type PublishedDay, publishedDay, publishedFrom, shiftOf } from "./published-day";
import { tankRooms } from "./tank-rooms";

/** What a holder has still to acknowledge, if anything. */
export function newsFor(
  { outlines, holders, record }: PublishedDay,
  holder: string,
  acknowledged?: unknown,
): WorkDay["news"] {
  if (!holders.has(holder) || ledgerOf(record).closing) return undefined;
  if (!acknowledged) return { isFirst: true, changes: [] };
  const changes = workChanges(acknowledged as TripOutline[], outlines.get(holder) ?? []);
  return changes.length > 0 ? { isFirst: false, changes } : undefined;
}

/** Addresses, numbers and notes are today's records', so that a correction needs no new version. */
async function placesOf({ view, record }: PublishedDay, stations: Set<string>) {
  const rows = await db().station.findMany({ where: { id: { in: [...stations] } }, include: { customer: true } });
  const terminals = await db().terminal.findMany({ select: { id: true, address: true } });
  const left = record.facts.flatMap(({ frozen, call }) => frozen?.sites ?? call?.site ?? []);
  return (id: string): WorkPlace => {
    const site = contextOf(view.problem).sites.get(id) ?? left.find((each) => each.id === id) ?? { id };
    const row = rows.find((each) => each.id === id);
    const contact = (row?.customer?.contacts as Contact[] | undefined)?.find(({ phone }) => phone);
    const { lat, lon } = row ?? site;
    const address = (row ?? terminals.find((each) => each.id === id))?.address;
    const notes = [row?.notes, row?.customer?.deliveryNotes].flatMap((note) => note || []);
    return {
      name: nameOf(site),
      ...present({ code: row?.code, address, lat, lon, phone: row?.phone ?? contact?.phone }),
      notes,
    };
  };
}

interface Lookups {
  timeZone: string;
  planned: Map<string, Trip>;
  references: Map<string, string | null>;
  place(id: string): WorkPlace;
  tanks(stop: BoardStop): WorkTank[];
}

function tripOf({ day, view, record }: PublishedDay, trip: BoardTrip, isNext: boolean, lookups: Lookups): WorkTrip {
  const [context, ledger] = [contextOf(view.problem), ledgerOf(record)];
  const running = runningOf(record).find(({ id }) => id === trip.id);
  const planned = running?.frozen.route.trips[0] ?? (lookups.planned.get(trip.id) as Trip);
  const truck = running?.frozen.truck ?? context.trucks.get(trip.truck);
  const orderOf = (id: string) => context.orders.get(id) ?? running?.orders.get(id);

  const instantAt = (minute?: number) =>
    minute === undefined ? undefined : instantOf(day, minute, lookups.timeZone).getTime();

  function stopOf(stop: BoardStop, index: number): WorkStop {
    const drops = running?.drops[index] ?? planned.stops[index].drops;
    const orders = stop.deliveries.flatMap(({ order, product, delivered, reason }) => {
      const own = drops
        .filter((drop) => drop.order === order)
        .map(({ compartment, litres }) => ({ compartment, litres: Math.round(litres) }));
      if (own.length === 0) return [];
      const { earliest, latest } = orderOf(order)?.window ?? {};
      return {
        ...{ order, product, productName: context.productName(product), earliest, latest, delivered, reason },
        reference: lookups.references.get(order) ?? undefined,
        drops: own.sort((a, b) => a.compartment - b.compartment),
        litres: sum(own, ({ litres }) => litres),
      };
    });
    const { id, state, expected, station } = stop;
    const at = stop.deliveries.find((each) => each.at !== undefined)?.at;
    const doneAt = instantAt(at);
    return { id, state, expected, doneAt, orders, place: lookups.place(station), tanks: lookups.tanks(stop) };
  }

  const aboard = running || isNext ? keptInto(ledger, trip.truck, trip.id) : [];
  const { compartments: lifted, at: loadedAt, billOfLading } = ledger.on({ kind: "loaded", trip: trip.id }) ?? {};
  const load = [
    ...groupBy(
      planned.stops.flatMap(({ drops }) => drops),
      (drop) => drop.compartment,
    ),
  ].map(([compartment, drops]) => {
    const product = orderOf(drops[0].order)?.product ?? "";
    const kept = sum(aboard, (held) => (held.compartment === compartment ? held.litres : 0));
    return {
      ...{ compartment, product, productName: context.productName(product), kept },
      capacity: truck?.compartments[compartment]?.litres ?? 0,
      litres: Math.max(0, Math.round(sum(drops, ({ litres }) => litres) - kept)),
      lifted: lifted?.find((each) => each.compartment === compartment)?.litres,
    };
  });
  return {
    id: trip.id,
    truck: nameOf(truck ?? { id: trip.truck }),
    state: trip.state,
    isOutOfService: ledger.breakdownOf(trip.truck) !== undefined,
    terminal: lookups.place(planned.terminal ?? truck?.terminal ?? ""),
    start: trip.expected,
    loadedAt: instantAt(loadedAt),
    billOfLading,
    load: load.sort((a, b) => a.compartment - b.compartment),
    stops: trip.stops.map(stopOf),
  };
}

async function workOn(published: PublishedDay, holder: string, timeZone: string): Promise<WorkDay> {
  const { day, version, view, record } = published;
  const trips = published.trips.get(holder) ?? [];
  const stops = trips.flatMap((trip) => trip.stops);
  const stations = new Set(stops.map(({ station }) => station));
  const orders = await db().order.findMany({
    where: { id: { in: stops.flatMap(({ deliveries }) => deliveries.map(({ order }) => order)) } },
    select: { id: true, reference: true },
  });
  const lookups: Lookups = {
    timeZone,
    planned: new Map([...tripIdsIn(view.plan, record)].map(([trip, id]) => [id, trip])),
    references: new Map(orders.map(({ id, reference }) => [id, reference])),
    place: await placesOf(published, stations),
    tanks: await tankRooms(published, stations, timeZone),
  };
  const acknowledged = await db().acknowledgement.findUnique({
    where: { day_holder: { day: dayToDate(day), holder } },
  });
  const isNext = ({ truck, number }: BoardTrip) => number === ledgerOf(record).trips(truck).length + 1;
  const home = contextOf(view.problem).trucks.get(trips.at(-1)?.truck ?? "")?.terminal;
  return {
    day,
    version: version.number,
    isClosed: ledgerOf(record).closing !== undefined,
    news: newsFor(published, holder, acknowledged?.trips),
    shift: shiftOf(published, holder, timeZone),
    trips: trips.map((trip) => tripOf(published, trip, isNext(trip), lookups)),
    home: home === undefined ? undefined : lookups.place(home),
  };
}

/** The next two published days, and yesterday while its shift runs or its stops are unreported. */
export async function daysInReach(holder: string, timeZone: string): Promise<PublishedDay[]> {
  const today = todayIn(timeZone);
  const days: PublishedDay[] = [];
  for (const day of [addDays(today, -1), ...(await publishedFrom(today, 2))]) {
    const published = await publishedDay(day);
    if (!published?.holders.has(holder)) continue;
    const shift = shiftOf(published, holder, timeZone);
    const isUnfinished = published.trips.get(holder)?.some(({ state }) => state !== "done" && state !== "broke-down");
    if (day >= today || (shift && (isUnfinished || shift.until > Date.now()))) days.push(published);
  }
  return days;
}

export async function workOf({ id: holder, name }: Actor): Promise<Work> {
  const asOf = Date.now();
  const { timeZone } = await getSettings();
  const days: WorkDay[] = [];
  for (const published of await daysInReach(holder, timeZone)) days.push(await workOn(published, holder, timeZone));
  return { holder, name, timeZone, asOf, days };
}
