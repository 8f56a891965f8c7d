import type { WeekEvaluation } from "../evaluate/week/evaluate-week";
import type { TankReport } from "../evaluate/week/tank";
import { addDays, WEEKDAYS, weekdayOf } from "../model/calendar";
import { formatClock, MINUTES_IN_DAY } from "../model/clock";
import { resolveTank } from "../model/week";
import { litresText, nameOf } from "../model/words";
import { fallsTo } from "./levels";

/** Says why a station's tanks are filled when they are, and why one runs dry. */
export class WeekExplainer {
  constructor(
    private readonly week: WeekEvaluation,
    private readonly from: string,
  ) {}

  dayName(day: number): string {
    return WEEKDAYS[weekdayOf(addDays(this.from, day)) - 1];
  }

  when(minute: number): string {
    return `${this.dayName(Math.floor(minute / MINUTES_IN_DAY))} at ${formatClock(Math.floor(minute % MINUTES_IN_DAY))}`;
  }

  tankName({ tank }: Pick<TankReport, "tank">): string {
    const product = this.week.days[0].problem.products.find(({ id }) => id === tank.product);
    return [product ? nameOf(product) : tank.product, tank.name].filter(Boolean).join(" ");
  }

  /** The trucks that can work on a day. */
  trucksOn(day: number) {
    const { trucks, sites, drivers } = this.week.days[day].problem;
    const shut = new Set(
      sites.filter(({ open }) => open?.every(([from]) => from >= MINUTES_IN_DAY)).map(({ id }) => id),
    );
    return trucks.filter(
      ({ maxTrips, terminal, loadsAt = [terminal] }) =>
        maxTrips !== 0 &&
        loadsAt.some((id) => !shut.has(id)) &&
        (!drivers || drivers.some((driver) => driver.terminal === terminal)),
    );
  }

  /** What rules out a delivery to a tank on a day, as a clause. */
  private obstacle({ tank }: TankReport, day: number): string | undefined {
    const trucks = this.trucksOn(day);
    const { open, requires = [] } = this.week.days[day].problem.sites.find(({ id }) => id === tank.station) ?? {};
    if (trucks.length === 0) return "nothing drives";
    if (tank.notOn?.includes(day)) return "deliveries are forbidden";
    if (open?.every(([from]) => from >= MINUTES_IN_DAY)) return "the station is closed";
    const mayCall = trucks.some(({ tags = [] }) => requires.every((tag) => tags.includes(tag)));
    return mayCall ? undefined : "no truck that may call there works";
  }

  /** The first minute of a day at which a truck could be on its way to a station, and find it open. */
  private firstChance(station: string, day: number): number {
    const { open } = this.week.days[day].problem.sites.find(({ id }) => id === station) ?? {};
    const leaves = Math.min(...this.trucksOn(day).map(({ shift }) => shift?.[0] ?? 0));
    return day * MINUTES_IN_DAY + Math.max(leaves, open?.[0]?.[0] ?? 0);
  }

  /** `tanks` are one station's. */
  whyOn(tanks: TankReport[], day: number): string {
    const days = this.week.days.length;
    const filled = tanks.filter(({ deliveries }) => deliveries.some((delivery) => delivery.day === day));
    const [first] = filled
      .map((report) => {
        const earlier = report.deliveries.filter((delivery) => delivery.day < day);
        return { report, at: fallsTo(report.tank, earlier, resolveTank(report.tank).reserve, days) };
      })
      .sort((a, b) => a.at - b.at || 0);
    if (!first) return "";
    const { report, at } = first;
    const low = Math.floor(at / MINUTES_IN_DAY);
    const falls = `${this.tankName(report)} reaches its reserve, with its margin, on`;
    if (low < day || at === 0) return `${this.tankName(report)} is down to its reserve, with its margin, already.`;
    if (low === day) return `${falls} ${this.when(at)}.`;
    if (at < Infinity) {
      const later = Array.from({ length: low - day }, (_, offset) => day + 1 + offset);
      const usable = later.filter(
        (each) => !this.obstacle(report, each) && this.firstChance(report.tank.station, each) < at,
      );
      const obstacle = this.obstacle(report, low);
      if (usable.length === 0 && obstacle) return `${falls} ${this.dayName(low)}, when ${obstacle}.`;
      if (usable.length === 0) return `${falls} ${this.when(at)}, before a truck could come.`;
    }
    const lasts = at < Infinity ? `It could wait until ${this.dayName(low)}` : "It would last the week";
    const delivery = report.deliveries.find((each) => each.day === day);
    const route = this.week.days[day].plan.routes.find(
      ({ truck, driver }) => truck === delivery?.truck && driver === delivery.driver,
    );
    const others = (route?.trips[delivery?.trip ?? 0].stops.length ?? 1) - 1;
    const truck = (route?.trips.length ?? 0) > 1 ? "a truck that is out anyway" : "a truck that is free";
    if (others === 0) return `${lasts}, but has room now for a whole trip, on ${truck}.`;
    return `${lasts}, but fills a truck that goes to ${others === 1 ? "another station" : `${others} other stations`} anyway.`;
  }

  dryText(report: TankReport): string {
    const when = report.dryAt ? `runs dry on ${this.when(report.dryAt)}` : "is dry as the week begins";
    return `${this.tankName(report)} ${when}.`;
  }

  /** What would keep a tank from running dry. */
  remedyFor(report: TankReport): string {
    const { tank, dryAt = 0, dryLitres, deliveries } = report;
    const day = Math.min(this.week.days.length - 1, Math.floor(dryAt / MINUTES_IN_DAY));
    const last = deliveries.findLast(({ at }) => at <= dryAt);
    const since = Array.from({ length: day - (last?.day ?? -1) }, (_, offset) => day - offset);
    const open = since.find((each) => !this.obstacle(report, each) && this.firstChance(tank.station, each) < dryAt);
    if (open !== undefined)
      return `It needs a delivery on ${this.dayName(open)}. Pin one there, or add a truck or hours if they are all taken.`;
    const forbidden = since.find((each) => tank.notOn?.includes(each));
    if (forbidden !== undefined) return `Allow deliveries on ${this.dayName(forbidden)}.`;
    const cause = this.obstacle(report, day);
    const before = cause ? `On ${this.dayName(day)} ${cause}.` : "No truck can be there in time.";
    if (!last) return `${before} It needs an earlier shift, or an order for the day before.`;
    return `${before} It needs ${litresText(Math.ceil(dryLitres))} more before then: a later or second delivery, or a larger tank.`;
  }
}
