import { addDays } from "../../domain/model/calendar";
import {
  type ContainerJobInput,
  type ContainerLeg,
  type HaulageSiteInput,
  type TractorInput,
  USUAL_DAYS_AT_CUSTOMER,
} from "../../domain/model/haulage-records";
import { type JobKind, type SiteKind, TRAILER_SIZES } from "../../domain/model/haulage-task-types";
import { straightKm } from "../../domain/model/roads";
import type { Period } from "../../domain/model/site";
import { Random } from "../../engine/search/random";
import { DEMO_PREFIX } from "./part";

// An invented haulier, with invented sites in real districts of Singapore.

type DemoSite = HaulageSiteInput & { id: string };

const HANDLING_MINUTES: Record<SiteKind, number> = { port: 35, depot: 20, customer: 20, exchange: 10 };

function site(kind: SiteKind, name: string, lat: number, lon: number, more: Partial<HaulageSiteInput> = {}): DemoSite {
  const id = `${DEMO_PREFIX}haulage-${name.toLowerCase().replace(/\W+/g, "-")}`;
  return { id, name, kind, lat, lon, stopMinutes: HANDLING_MINUTES[kind], ...more };
}

const OFFICE_HOURS = { open: [[480, 1080]] as Period[] };

export const DEMO_HAULAGE_SITES: DemoSite[] = [
  site("port", "Pasir Panjang quay", 1.2795, 103.7835),
  site("depot", "Penjuru depot", 1.3135, 103.7335),
  site("depot", "Defu depot", 1.3535, 103.8935),
  site("exchange", "Jurong yard", 1.3475, 103.7205, { trailers: { 20: 2, 40: 2 } }),
  site("exchange", "Kranji yard", 1.4215, 103.7555, { trailers: { 20: 1, 40: 1 } }),
  site("exchange", "Ubi yard", 1.3275, 103.8965, { trailers: { 20: 1, 40: 1 } }),
  site("customer", "Tuas Polymers", 1.3235, 103.6495),
  site("customer", "Joo Koon Tools", 1.3285, 103.6775, OFFICE_HOURS),
  site("customer", "Boon Lay Cold Store", 1.3335, 103.7065),
  site("customer", "Bukit Batok Paper", 1.3425, 103.7595, OFFICE_HOURS),
  site("customer", "Sungei Kadut Timber", 1.4115, 103.7475, OFFICE_HOURS),
  site("customer", "Woodlands Circuits", 1.4415, 103.7915),
  site("customer", "Senoko Foods", 1.4575, 103.8065),
  site("customer", "Yishun Packaging", 1.4375, 103.8385, OFFICE_HOURS),
  site("customer", "Ang Mo Kio Optics", 1.3775, 103.8615),
  site("customer", "Kallang Textiles", 1.3195, 103.8705, OFFICE_HOURS),
  site("customer", "Tampines Furniture", 1.3685, 103.9335),
  site("customer", "Loyang Marine", 1.3735, 103.9735),
  site("customer", "Changi South Spares", 1.3325, 103.9635, OFFICE_HOURS),
  site("customer", "Alexandra Books", 1.2885, 103.8115, OFFICE_HOURS),
];

export const DEMO_TRACTORS = Array.from({ length: 8 }, (_, index): TractorInput & { id: string } => ({
  id: `${DEMO_PREFIX}tractor-${index + 1}`,
  name: `H${index + 1}`,
  terminal: DEMO_HAULAGE_SITES[index < 5 ? 1 : 2].id,
  shift: [450, 1140],
  returns: true,
  cost: { fixed: 180, perKm: 1.2 },
}));

/** So many jobs of each kind, with their first leg so many days from the day that the demo shows. */
const WORK: [kind: JobKind, count: number, startsIn: number][] = [
  ["import", 10, 0],
  ["import", 8, -USUAL_DAYS_AT_CUSTOMER],
  ["export", 7, 0],
  ["export", 8, -USUAL_DAYS_AT_CUSTOMER],
  ["empty", 7, 0],
];
/** One job that no truck can reach in time, to show a reason other than price. */
const BEFORE_THE_SHIFT: Period = [360, 420];
const PREFIXES = { import: "IM", export: "EX", empty: "MT" };

/** The same jobs for any day, with all twelve task types on it. */
export function demoContainerJobs(today: string): ContainerJobInput[] {
  const random = new Random(7);
  const any = (kind: SiteKind) => random.pick(DEMO_HAULAGE_SITES.filter((site) => site.kind === kind));
  const appointment = (first: number): Period => {
    const opens = first + 60 * random.below(5);
    return [opens, opens + 120];
  };
  const leg = (day: string, from: DemoSite, to: DemoSite, callOut: number): ContainerLeg => ({
    day,
    from: from.id,
    to: to.id,
    outsourcePrice: 5 * Math.round((callOut + 2.4 * straightKm(from, to)) / 5),
  });

  function legsOf(kind: JobKind, day: string, number: number): ContainerLeg[] {
    const [port, depot, customer] = [any("port"), any("depot"), any("customer")];
    const later = addDays(day, USUAL_DAYS_AT_CUSTOMER);
    if (kind === "empty") return [number % 4 < 2 ? leg(day, port, depot, 25) : leg(day, depot, port, 25)];
    if (kind === "import")
      return [
        { ...leg(day, port, customer, 80), pickup: number === 1 ? BEFORE_THE_SHIFT : appointment(510) },
        leg(later, customer, depot, 55),
      ];
    return [leg(day, depot, customer, 55), { ...leg(later, customer, port, 80), delivery: appointment(660) }];
  }

  let count = 0;
  return WORK.flatMap(([kind, jobs, startsIn]) =>
    Array.from({ length: jobs }, () => {
      const number = ++count;
      const reference = `${PREFIXES[kind]}${today.slice(5).replace("-", "")}-${number}`;
      return { reference, kind, size: TRAILER_SIZES[number % 2], legs: legsOf(kind, addDays(today, startsIn), number) };
    }),
  );
}
