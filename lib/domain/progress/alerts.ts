import type { Judged } from "../edit/draft";
import { contextOf, sum } from "../evaluate/context";
import type { Stocks } from "../tanks/tank";
import { tankWarnings } from "../tanks/warnings";
import { keptInto, slackOf } from "./accounts";
import { roomToKeep } from "./admit";
import type { BoardTrip } from "./board";
import type { DayRecord } from "./fact";
import { ledgerOf } from "./ledger";
import { tripIdsIn } from "./running";
import { ordersToSend } from "./search-terms";

/** A stop or a loading is asked after once it is this long overdue. */
const SILENCE_MINUTES = 30;

/** What needs a dispatcher now. `size` orders those of one kind. */
export type Alert = { size: number; truck?: string; trip?: string; stop?: string } & (
  | { kind: "runs-dry"; message: string }
  | { kind: "broke-down"; at?: number }
  | { kind: "unplanned"; orders: number }
  | { kind: "late"; station: string; expected: number }
  | { kind: "under-loaded" | "aboard" | "kept"; product: string }
  | { kind: "silent"; station?: string; expected: number }
);

const WORST_FIRST: Alert["kind"][] = [
  "runs-dry",
  "broke-down",
  "unplanned",
  "late",
  "under-loaded",
  "kept",
  "aboard",
  "silent",
];

/** The tanks that run dry before their truck is now expected. */
function dryTanks(view: Judged, board: BoardTrip[], record: DayRecord, stocks: Stocks): Alert[] {
  const ids = tripIdsIn(view.plan, record);
  const byId = new Map(board.map((trip) => [trip.id, trip.stops.filter(({ state }) => state !== "called-off")]));
  const routes = view.plan.routes.map((route) => ({
    ...route,
    trips: route.trips.map((trip) => ({
      ...trip,
      stops: trip.stops.map((stop, at) => ({
        ...stop,
        start: byId.get(ids.get(trip) ?? "")?.[at]?.expected ?? stop.start,
      })),
    })),
  }));
  return tankWarnings(view.problem, { ...view.plan, routes }, stocks)
    .filter(({ kind }) => kind === "runs-dry")
    .map(({ message, truck, at }) => ({ kind: "runs-dry", message, truck, size: -at }));
}

function* ofTrip({ id: trip, truck, state, stops, accounts, expected }: BoardTrip, now = -Infinity): Generator<Alert> {
  const ahead = stops.filter((stop) => stop.state === "waiting" || stop.state === "arrived");
  for (const { id: stop, station, expected, deliveries } of ahead) {
    const size = Math.max(...deliveries.map(({ lateMinutes }) => lateMinutes));
    if (size > 0) yield { kind: "late", truck, trip, stop, station, expected, size };
  }
  for (const account of accounts) {
    const { product, aboard, due } = account;
    if (aboard > slackOf(account)) yield { kind: "aboard", truck, trip, product, size: aboard };
    if (due > 0 && aboard < -slackOf(account)) yield { kind: "under-loaded", truck, trip, product, size: -aboard };
  }
  const lastHeard = stops.findLastIndex((stop) => stop.state === "done" || stop.state === "arrived");
  const next = state === "planned" ? undefined : stops.find((stop, at) => at >= lastHeard && ahead.includes(stop));
  const awaited = next?.expected ?? (state === "planned" ? expected : Infinity);
  if (now - awaited >= SILENCE_MINUTES)
    yield {
      kind: "silent",
      truck,
      trip,
      stop: next?.id,
      station: next?.station,
      expected: awaited,
      size: now - awaited,
    };
}

/** Product that was kept for a next trip which has since been planned with something else. */
function* keptInVain(view: Judged, record: DayRecord): Generator<Alert> {
  const ledger = ledgerOf(record);
  const productOf = (order: string) => contextOf(view.problem).orders.get(order)?.product;
  for (const [truck, trip] of new Map(ledger.trips().map(({ truck, id }) => [truck, id]))) {
    const next = view.plan.routes
      .flatMap((route) => (route.truck === truck ? route.trips : []))
      .find(({ left }) => !left);
    for (const held of keptInto(ledger, truck))
      if (Math.round(held.litres) > roomToKeep(next, held, productOf))
        yield { kind: "kept", truck, trip, product: held.product, size: held.litres };
  }
}

/** The worst first. `now` is given while the day is running. */
export function alertsOf(
  view: Judged,
  board: BoardTrip[],
  record: DayRecord,
  given: { now?: number; stocks?: Stocks },
): Alert[] {
  const ledger = ledgerOf(record);
  if (ledger.closing) return [];
  const toSend = new Map(ordersToSend(view.problem.orders, record).map(({ id, litres }) => [id, litres]));
  const uncovered = view.evaluation.orders
    .map(({ order, short }) => short - (order.litres - (toSend.get(order.id) ?? 0)))
    .filter((litres) => litres >= 1);
  // A company that reports nothing is not asked after every truck.
  const now = record.facts.length > 0 ? given.now : undefined;
  const seen = new Set<string | undefined>();
  const alerts: Alert[] = [
    ...(given.stocks ? dryTanks(view, board, record, given.stocks) : []),
    ...ledger.breakdowns().map(({ truck, at }): Alert => ({ kind: "broke-down", truck, at, size: 0 })),
    ...(uncovered.length > 0
      ? [{ kind: "unplanned" as const, orders: uncovered.length, size: sum(uncovered, Number) }]
      : []),
    ...board.flatMap((trip) => [...ofTrip(trip, now)]),
    ...keptInVain(view, record),
  ];
  return alerts
    .filter(({ kind, truck }) => kind !== "silent" || (!seen.has(truck) && seen.add(truck)))
    .sort((a, b) => WORST_FIRST.indexOf(a.kind) - WORST_FIRST.indexOf(b.kind) || b.size - a.size);
}
