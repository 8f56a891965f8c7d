import { type Delivery, MS_PER_DAY, type StockAt, safeLitres, salesOf, shareByRoom, type TankState } from "./tank";

/** One tank's level from its latest reading on. With no curve, its sales are steady round the clock. */
export class Forecast {
  /** The reading, and then the level just after each delivery. */
  readonly marks: StockAt[];
  private readonly litresPerMs: number;

  constructor(
    readonly tank: TankState,
    reading: StockAt,
  ) {
    this.marks = [reading];
    this.litresPerMs = (salesOf(tank) ?? 0) / MS_PER_DAY;
  }

  /** What it would sell between two instants, if it never ran dry. */
  sold(from: number, to: number): number {
    return this.tank.curve?.sold(from, to) ?? this.litresPerMs * (to - from);
  }

  /** After any delivery at that very instant. */
  levelAt(at: number): number {
    const mark = this.marks.findLast((each) => each.at <= at);
    return mark ? Math.max(0, mark.litres - this.sold(mark.at, at)) : this.marks[0].litres;
  }

  /** The ullage: how much more it can take. */
  roomAt(at: number): number {
    return Math.max(0, safeLitres(this.tank) - this.levelAt(at));
  }

  /** When the level is first down to `litres`, from `from` on. Infinity if it never is. */
  fallsTo(litres: number, from: number): number {
    let at = Math.max(from, this.marks[0].at);
    for (const next of [...this.marks.map((mark) => mark.at).filter((each) => each > at), Infinity]) {
      const above = this.levelAt(at) - litres;
      const reached = above <= 0 ? at : (this.tank.curve?.whenSold(at, above) ?? at + above / this.litresPerMs);
      if (reached < next) return Math.round(reached);
      at = next;
    }
    return Infinity;
  }
}

/**
 * The forecasts of a station's tanks for one product, with these deliveries. Nothing while any of them lacks a
 * reading, since nobody could tell which tank a load goes into.
 */
export function forecastsOf(tanks: TankState[], deliveries: Delivery[]): Forecast[] | undefined {
  const forecasts = tanks.flatMap((tank) => (tank.reading ? new Forecast(tank, tank.reading) : []));
  if (forecasts.length < tanks.length) return undefined;
  for (const { at, litres, state } of deliveries.toSorted((a, b) => a.at - b.at)) {
    const rooms = forecasts.map((forecast) => forecast.roomAt(at));
    const shares = shareByRoom(litres, rooms);
    forecasts.forEach((forecast, index) => {
      // A reading taken after the delivery already has it in.
      if (at <= forecast.marks[0].at) return;
      // A driver stops at the safe fill. An order has no time yet, and will come when it fits.
      const taken = state === "ordered" ? shares[index] : Math.min(shares[index], rooms[index]);
      forecast.marks.push({ at, litres: forecast.levelAt(at) + taken });
    });
  }
  return forecasts;
}

export const roomIn = (forecasts: Forecast[], at: number) =>
  forecasts.reduce((sum, forecast) => sum + forecast.roomAt(at), 0);

/** Deliveries that a truck or a carrier will bring. An order alone fills no tank. */
export const arranged = (deliveries: Delivery[]) => deliveries.filter(({ state }) => state !== "ordered");
