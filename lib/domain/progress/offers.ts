import type { Judged } from "../edit/draft";
import { contextOf, isOpen, mayVisit, sum } from "../evaluate/context";
import { instantOf } from "../model/calendar";
import type { TimeWindow } from "../model/fuel";
import { straightKm } from "../model/roads";
import type { Site } from "../model/site";
import { arranged, forecastsOf, roomIn } from "../tanks/forecast";
import type { Stocks } from "../tanks/tank";
import { DEFAULT_TRAVEL_SETTINGS } from "../travel/settings";
import type { Held } from "./accounts";
import type { BoardTrip } from "./board";
import type { DayRecord } from "./fact";
import { ordersToSend } from "./search-terms";

const MOST_OFFERS = 5;
/** Further than this, the terminal is the better place for it. */
const NEARBY_KM = 50;

/** A station that could take product left aboard. */
export interface Offer {
  station: string;
  litres: number;
  /** In a straight line from the trip's last stop. */
  km: number;
  /** The order that it would fill, if one of the station's is short. */
  order?: string;
  /** What its tanks can take, if they are known. */
  room?: number;
}

interface Surroundings {
  stations: (Site & { window?: TimeWindow })[];
  stocks?: Stocks;
  now?: number;
}

/** What fits from then on, and still leaves room for every delivery that is already on its way. */
function roomFrom(stocks: Stocks | undefined, station: string, product: string, minute: number): number | undefined {
  const storage = stocks?.storages.find((each) => each.station === station && each.product === product);
  const coming = arranged(storage?.deliveries ?? []);
  const forecasts = storage && forecastsOf(storage.tanks, coming);
  if (!stocks || !forecasts) return undefined;
  const from = instantOf(stocks.day, minute, stocks.timeZone).getTime();
  return Math.floor(
    Math.min(...[from, ...coming.map(({ at }) => at).filter((at) => at > from)].map((at) => roomIn(forecasts, at))),
  );
}

/** Nearby stations that are short of a product or have room for it: those that take the most first, then the nearest. */
export function offersFor(
  view: Judged,
  record: DayRecord,
  trip: BoardTrip,
  spare: Held[],
  around: Surroundings,
): Offer[] {
  const context = contextOf(view.problem);
  const truck = context.trucks.get(trip.truck);
  if (!truck || spare.length === 0) return [];
  const [{ product }] = spare;
  const last = trip.stops.findLast(({ state }) => state !== "called-off") ?? trip.stops[0];
  const from = around.stations.find(({ id }) => id === last.station) ?? context.site(truck.terminal);
  const turnedAway = trip.stops.filter(({ deliveries }) =>
    deliveries.some((each) => each.product === product && (each.delivered ?? Infinity) < each.planned - 1),
  );
  const toSend = new Map(ordersToSend(view.problem.orders, record).map(({ id, litres }) => [id, litres]));
  /** A truck with no meter empties whole compartments. */
  function upTo(limit: number) {
    if (truck?.metered !== false)
      return Math.floor(
        Math.min(
          limit,
          sum(spare, ({ litres }) => litres),
        ),
      );
    const totals = spare.map((_, index) => sum(spare.slice(0, index + 1), ({ litres }) => litres));
    return totals.findLast((total) => total <= limit) ?? 0;
  }

  const offers = around.stations.flatMap((site): Offer[] => {
    const km = straightKm(from, site);
    const isPlaced = (site.lat === undefined) === (from.lat === undefined) && (site.lat ?? site.x) !== undefined;
    if (!isPlaced || km > NEARBY_KM || !mayVisit(truck, site) || turnedAway.some(({ station }) => station === site.id))
      return [];
    const { detour, speedKmh } = DEFAULT_TRAVEL_SETTINGS;
    const arrival = Math.max(last.expected, around.now ?? 0) + (60 * km * detour) / speedKmh;
    const report = view.evaluation.orders.find(
      ({ order, short }) => order.station === site.id && order.product === product && short > 0,
    );
    const short = report ? report.short - (report.order.litres - (toSend.get(report.order.id) ?? 0)) : 0;
    const window = short > 0 ? report?.order.window : site.window;
    const isInHours = arrival >= (window?.earliest ?? 0) && (window?.soft || arrival <= (window?.latest ?? Infinity));
    if (!isOpen(site, arrival) || !isInHours) return [];
    const room = roomFrom(around.stocks, site.id, product, arrival);
    const litres = upTo(short > 0 ? Math.min(short, room ?? Infinity) : (room ?? 0));
    if (litres < Math.max(1, record.smallestDrop)) return [];
    return [{ station: site.id, litres, km, room, order: short > 0 ? report?.order.id : undefined }];
  });
  return offers.sort((a, b) => b.litres - a.litres || a.km - b.km).slice(0, MOST_OFFERS);
}
