import { sum } from "../evaluate/context";
import type { Account } from "./accounts";
import type { BoardDelivery, BoardTrip } from "./board";
import type { CarrierJob } from "./carrier-jobs";
import type { ShortReason, Unkeyed } from "./fact";

// What is typed into the grid that closes a day, and the facts that it comes to.

export interface Entry {
  litres?: number;
  ticket?: string;
  reason?: ShortReason;
  at?: number;
  /** Filled in by "all as planned". */
  assumed?: boolean;
}

export interface ClosingSheet {
  deliveries: Record<string, Entry | undefined>;
  returns: Record<string, number | undefined>;
  /** Planned trips that never ran. */
  notRun: Record<string, boolean | undefined>;
}

export const BLANK_SHEET: ClosingSheet = { deliveries: {}, returns: {}, notRun: {} };

export const lineKey = (trip: string, stop: string, order: string) => JSON.stringify([trip, stop, order]);
export const returnKey = (trip: string, product: string) => JSON.stringify([trip, product]);

export type Line = BoardDelivery & {
  key: string;
  trip: string;
  stop: string;
  station: string;
  entry: Entry;
  isOpen: boolean;
};

/** A trip's deliveries, each with what is typed over what was reported. A report outranks "as planned". */
export function linesOf({ id: trip, stops }: BoardTrip, sheet: ClosingSheet): Line[] {
  return stops.flatMap(({ id: stop, station, deliveries }) =>
    deliveries.map((delivery) => {
      const key = lineKey(trip, stop, delivery.order);
      const { delivered, ticket, reason, at, due } = delivery;
      const typed = sheet.deliveries[key];
      const given = !typed?.assumed ? typed : due > 0 ? { ...typed, litres: due } : undefined;
      const entry = { ticket, reason, at, ...given, litres: given?.litres ?? delivered };
      return { ...delivery, key, trip, stop, station, entry, isOpen: due > 0 && entry.litres === undefined };
    }),
  );
}

/** A carrier's delivery is on no trip of ours. */
export const NO_TRIP = { trip: "", stop: "" };

export type CarrierLine = CarrierJob & Pick<Line, "key" | "entry" | "isOpen">;

export function carrierLinesOf(jobs: CarrierJob[], sheet: ClosingSheet): CarrierLine[] {
  return jobs.map((job) => {
    const { order, planned, delivered, ticket, reason, at } = job;
    const key = lineKey(NO_TRIP.trip, NO_TRIP.stop, order);
    const typed = sheet.deliveries[key];
    const given = !typed?.assumed ? typed : delivered === undefined ? { ...typed, litres: planned } : undefined;
    const entry = { ticket, reason, at, ...given, litres: given?.litres ?? delivered };
    return { ...job, key, entry, isOpen: entry.litres === undefined };
  });
}

const isAsKnown = (entry: Entry, known: Pick<BoardDelivery, "delivered" | "ticket" | "reason" | "at">) =>
  entry.litres === known.delivered &&
  (entry.ticket || undefined) === known.ticket &&
  entry.reason === known.reason &&
  entry.at === known.at;

/** Only what differs from the record. */
export const factsOfCarriers = (lines: CarrierLine[]): Unkeyed[] =>
  lines.flatMap(({ order, entry, ...known }): Unkeyed[] =>
    entry.litres === undefined || isAsKnown(entry, known)
      ? []
      : [{ kind: "carrier-delivered", order, ...entry, litres: entry.litres, ticket: entry.ticket || undefined }],
  );

export const hasRun = (trip: BoardTrip, sheet: ClosingSheet) => trip.state !== "planned" || !sheet.notRun[trip.id];

export function allAsPlanned(board: BoardTrip[], sheet: ClosingSheet, jobs: CarrierJob[] = []): ClosingSheet {
  const own = board.flatMap((trip) => (hasRun(trip, sheet) ? linesOf(trip, sheet) : []));
  const open = [...own, ...carrierLinesOf(jobs, sheet)].filter(({ isOpen }) => isOpen);
  return {
    ...sheet,
    deliveries: {
      ...sheet.deliveries,
      ...Object.fromEntries(open.map(({ key }) => [key, { ...sheet.deliveries[key], assumed: true }])),
    },
  };
}

/** A trip's accounts as they would be with the sheet saved. `aboard` is then the difference that nothing explains. */
export function reconciled(trip: BoardTrip, sheet: ClosingSheet): Account[] {
  const lines = linesOf(trip, sheet);
  return [...new Set([...lines, ...trip.accounts].map(({ product }) => product))].map((product) => {
    const total = (litresOf: (line: Line) => number) =>
      sum(lines, (line) => (line.product === product ? litresOf(line) : 0));
    const planned = total((line) => line.planned);
    const known = trip.accounts.find((account) => account.product === product);
    const base = known ?? { product, planned, lifted: planned, isLoadReported: false, keptIn: 0, returned: 0, kept: 0 };
    const delivered = total(({ entry }) => entry.litres ?? 0);
    const due = total((line) => (line.isOpen ? line.due : 0));
    const returned = sheet.returns[returnKey(trip.id, product)] ?? base.returned;
    return {
      ...base,
      delivered,
      due,
      returned,
      aboard: base.lifted + base.keptIn - delivered - due - returned - base.kept,
    };
  });
}

/** Only what differs from the record. */
export function factsOfSheet(board: BoardTrip[], sheet: ClosingSheet): Unkeyed[] {
  // A fact on a later trip would imply that an earlier one ran, so such trips are taken out of the plan first.
  return board
    .filter((trip) => hasRun(trip, sheet))
    .flatMap((trip) => {
      const deliveries = linesOf(trip, sheet).flatMap(({ stop, order, entry, delivered, ticket, reason, at }) => {
        const { litres } = entry;
        if (litres === undefined || isAsKnown(entry, { delivered, ticket, reason, at })) return [];
        const fact = {
          kind: "delivered" as const,
          trip: trip.id,
          stop,
          order,
          ...entry,
          litres,
          ticket: entry.ticket || undefined,
        };
        return { fact, rise: litres - (delivered ?? 0) };
      });
      const returns = reconciled(trip, sheet).flatMap(({ product, returned: litres }): Unkeyed[] => {
        const known = trip.accounts.find((account) => account.product === product)?.returned ?? 0;
        return litres === known ? [] : [{ kind: "returned", trip: trip.id, product, litres }];
      });
      // What lowers a figure goes first, so that the trip never seems to deliver more than it carried.
      return [...deliveries.sort((a, b) => Math.sign(a.rise) - Math.sign(b.rise)).map(({ fact }) => fact), ...returns];
    });
}
