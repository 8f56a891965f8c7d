import type { Truck } from "../model/fuel";
import { type Context, TOLERANCE } from "./context";
import type { Fault } from "./fault";
import type { Span } from "./report";

type Where = Pick<Span, "trip" | "stop" | "site">;

/** A plan may claim any number of rests. Beyond this many on one leg, the rest are drawn as one. */
const MOST_RESTS_DRAWN = 20;

/** Follows one truck through its day: where it is, the time, and how long it has driven since its last rest. */
export class Logbook {
  readonly spans: Span[] = [];
  km = 0;
  driveMinutes = 0;
  private sinceRest = 0;

  constructor(
    private readonly context: Context,
    private readonly rest: Truck["rest"],
    private here: string,
    public clock: number,
  ) {}

  spend(kind: Span["kind"], minutes: number, { trip, stop, site }: Where, leg?: Span["leg"]) {
    if (minutes > TOLERANCE)
      this.spans.push({ kind, from: this.clock, to: this.clock + minutes, trip, stop, site, leg });
    this.clock += minutes;
  }

  waitUntil(time: number, where: Where) {
    this.spend("waiting", time - this.clock, where);
    this.clock = time;
  }

  drive(where: Where, claimedRests: number | undefined, fault: Fault) {
    const { context, here: origin } = this;
    const place = { stop: where.stop, station: where.site };
    const road = context.leg(origin, where.site);
    if (!road && context.sites.has(origin) && context.sites.has(where.site))
      fault({ code: "no-road", origin: context.siteName(origin), site: context.siteName(where.site) }, place);
    const { km, minutes } = road ?? { km: 0, minutes: 0 };

    let rests = claimedRests ?? 0;
    if (!Number.isInteger(rests) || rests < 0) {
      fault({ code: "bad-number/rests", count: rests }, place);
      rests = 0;
    }
    const { rest } = this;
    if (!rest) rests = 0;
    const limit = rest?.afterDrivingMinutes ?? Infinity;
    const unrested = this.sinceRest + minutes - (rests === 0 ? 0 : rests * limit);
    if (unrested > limit + TOLERANCE)
      fault({ code: "rest", minutes: unrested, limit, site: context.siteName(where.site) }, place);

    // Each rest is taken as late as it may be, which leaves the most driving for afterwards.
    let driven = 0;
    const shareAt = (time: number) => (minutes > 0 ? time / minutes : 1);
    const driveTo = (time: number) => {
      this.spend("driving", time - driven, where, { origin, share: [shareAt(driven), shareAt(time)] });
      driven = time;
    };
    const drawn = Math.min(rests, MOST_RESTS_DRAWN);
    for (let count = 1; count <= drawn; count++) {
      driveTo(Math.max(0, Math.min(minutes, count * limit - this.sinceRest)));
      const length = (rest?.minutes ?? 0) * (count === drawn ? rests - drawn + 1 : 1);
      this.spend("resting", length, where, { origin, share: [shareAt(driven), shareAt(driven)] });
    }
    driveTo(minutes);

    this.sinceRest = Math.max(0, unrested);
    this.here = where.site;
    this.km += km;
    this.driveMinutes += minutes;
    return { km, driveMinutes: minutes, rests };
  }
}
