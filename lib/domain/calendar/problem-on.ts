import { clockChangeOn } from "../model/calendar";
import { withAxles } from "../model/chassis";
import { type ClockChange, elapsedAt } from "../model/clock";
import type { ProductRecord, Settings, StationRecord, TerminalRecord, TruckRecord } from "../model/company";
import type { DriverRecord } from "../model/driver-record";
import { gather, valueAt } from "../model/fields";
import type { Driver, FuelProblem, Order, Truck } from "../model/fuel";
import { pricedFor } from "../model/goals";
import { type OrderTerms, termsOf } from "../model/order-book";
import type { Period, Site } from "../model/site";
import { SITE_FIELDS } from "../model/site-fields";
import { stationLabels } from "../model/station-labels";
import { lessCheapest } from "../supply/prices";
import { type Offer, rackKey } from "../supply/terms";
import { CalendarDay, outsideBans } from "./calendar-day";
import type { CalendarEntry } from "./entry";

/** The records that are the same whatever the date. */
export interface Company {
  settings: Settings;
  products: ProductRecord[];
  terminals: TerminalRecord[];
  stations: StationRecord[];
  trucks: TruckRecord[];
  drivers: DriverRecord[];
  calendar: CalendarEntry[];
}

export interface DayRecords {
  orders: (OrderTerms & Pick<Order, "id" | "station" | "product">)[];
  offers: Offer[];
  /** Stations to include although they have no order. */
  alsoStations?: string[];
}

const defined = <Fields extends object>(fields: Fields) =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;

/** A site with its usual hours. */
export function siteOf(record: StationRecord | TerminalRecord, name = record.name): Site {
  const { id, lat, lon, x, y } = record;
  return { ...defined({ id, name, lat, lon, x, y }), ...gather(SITE_FIELDS, ({ path }) => valueAt(record, path)) };
}

/** The problem that a company's records pose on a date, but for its distances. */
export function problemOn(day: string, company: Company, records: DayRecords): Omit<FuelProblem, "travel"> {
  const { settings, products } = company;
  const calendar = new CalendarDay(day, company.calendar);
  const stations = new Map(company.stations.map((station) => [station.id, station]));
  const productIds = new Set(products.map(({ id }) => id));
  const orders = records.orders.filter(({ station, product }) => stations.has(station) && productIds.has(product));
  const wanted = new Set([...orders.map(({ station }) => station), ...(records.alsoStations ?? [])]);
  const labels = stationLabels(company.stations);
  const onDay = (site: StationRecord | TerminalRecord) => ({
    ...siteOf(site, labels.get(site.id)),
    open: calendar.openingOf(site),
  });
  const bans = calendar.bans();
  const trucks = trucksOn(calendar, company).flatMap((truck) => outsideBans(truck, bans) ?? []);
  const holiday = calendar.holiday && (calendar.holiday.name || "Holiday");

  const problem = defined({
    version: 1 as const,
    kind: "fuel" as const,
    name: day,
    products: products.map(({ id, name, kgPerLitre }) => ({ id, name, kgPerLitre })),
    sites: [
      ...company.terminals.map((site) => ({
        ...onDay(site),
        bays: site.bays,
        supply: supplyAt(site, products, records.offers),
      })),
      ...company.stations.filter(({ id }) => wanted.has(id)).map(onDay),
    ].map(defined),
    trucks: trucks.map((truck) => pricedFor(settings, truck)),
    drivers: driversOn(calendar, company, trucks),
    orders: orders.map((order) => orderOf(order, stations.get(order.station))),
    keepTogether: settings.keepTogether,
    prices: settings.prices,
    calendar: holiday || bans.length > 0 ? defined({ holiday, bans }) : undefined,
  });
  const clockChange = clockChangeOn(day, settings.timeZone);
  return lessCheapest(clockChange ? inElapsedMinutes(problem, clockChange) : problem);
}

function orderOf(order: DayRecords["orders"][number], station?: StationRecord): Order {
  const window = order.window ?? station?.window;
  const hasTimes = window?.earliest !== undefined || window?.latest !== undefined;
  return defined({
    id: order.id,
    station: order.station,
    product: order.product,
    ...termsOf(order),
    window: hasTimes ? window : undefined,
  });
}

/** A product for which a terminal has no terms is there without limit. */
function supplyAt({ id: terminal, yard }: TerminalRecord, products: ProductRecord[], offers: Offer[]): Site["supply"] {
  if (yard) return [];
  const own = new Map(
    offers.filter(({ terms }) => terms.terminal === terminal).map((offer) => [rackKey(offer.terms), offer]),
  );
  if (own.size === 0) return undefined;
  return products.flatMap(({ id: product }) => {
    const { terms, litres } = own.get(rackKey({ terminal, product })) ?? {};
    return terms?.available === false ? [] : defined({ product, litres, pricePerLitre: terms?.pricePerLitre });
  });
}

function trucksOn(calendar: CalendarDay, { trucks, terminals }: Company): Truck[] {
  const racks = terminals.filter(({ yard }) => !yard).map(({ id }) => id);
  return trucks.flatMap((record) => {
    const { inService, week: _week, size: _size, updatedAt: _at, updatedBy: _by, ...truck } = record;
    const hours = calendar.hoursOf(record);
    if (!inService || hours?.length === 0) return [];
    const loadsAt = truck.loadsAt ?? (racks.includes(truck.terminal) || racks.length === 0 ? undefined : racks);
    return withAxles(defined({ ...truck, shift: hours?.[0] ?? truck.shift, loadsAt }));
  });
}

/** Whether most of one shift lies in the other, so that one truck could not serve both. */
const clash = (a: Period, b: Period) =>
  Math.min(a[1], b[1]) - Math.max(a[0], b[0]) > Math.min(a[1] - a[0], b[1] - b[0]) / 2;

/** Undefined for a company whose trucks come with their drivers. */
function driversOn(calendar: CalendarDay, company: Company, trucks: Truck[]): Driver[] | undefined {
  if (!company.drivers.some(({ inService }) => inService)) return undefined;
  const homes = new Map(trucks.map(({ id, terminal }) => [id, terminal]));
  const working = company.drivers.flatMap((record) => {
    const { inService, week: _week, updatedAt: _at, updatedBy: _by, cost, ...driver } = record;
    const [shift] = calendar.hoursOf(record) ?? [driver.shift];
    // A pairing with a truck that is off today leaves the driver free for another.
    const paired = calendar.pairingOf(driver.id)?.truck;
    const pairedWith = paired && homes.get(paired) === driver.terminal ? paired : undefined;
    return inService && shift
      ? { ...driver, shift, pairedWith, cost: company.settings.distanceOnly ? undefined : cost }
      : [];
  });
  const pairs = working.filter(({ pairedWith }) => pairedWith);
  return working.map(({ pairedWith, ...driver }) => {
    if (pairedWith) return defined({ ...driver, trucks: [pairedWith] });
    const taken = pairs
      .filter((other) => other.terminal === driver.terminal && clash(other.shift, driver.shift))
      .map((other) => other.pairedWith);
    const allowed = driver.trucks ?? (taken.length > 0 ? [...homes.keys()] : undefined);
    return defined({
      ...driver,
      trucks: allowed?.filter((id) => homes.get(id) === driver.terminal && !taken.includes(id)),
    });
  });
}

/** Records hold clock times, and a plan counts the minutes that pass. */
function inElapsedMinutes(problem: Omit<FuelProblem, "travel">, clockChange: ClockChange): Omit<FuelProblem, "travel"> {
  const time = (clock?: number) => (clock === undefined ? undefined : elapsedAt(clock, clockChange));
  const period = ([from, until]: Period): Period => [elapsedAt(from, clockChange), elapsedAt(until, clockChange)];
  const { calendar } = problem;
  return defined({
    ...problem,
    clockChange,
    sites: problem.sites.map((site) => defined({ ...site, open: site.open?.map(period) })),
    trucks: problem.trucks.map((truck) => defined({ ...truck, shift: truck.shift && period(truck.shift) })),
    drivers: problem.drivers?.map((driver) => ({ ...driver, shift: period(driver.shift) })),
    orders: problem.orders.map(({ window, readyAt, ...order }) => {
      const moved =
        window &&
        defined({ ...window, earliest: time(window.earliest), due: time(window.due), latest: time(window.latest) });
      return defined({ ...order, window: moved, readyAt: time(readyAt) });
    }),
    calendar: calendar && { ...calendar, bans: calendar.bans.map((ban) => ({ ...ban, hours: period(ban.hours) })) },
  });
}
