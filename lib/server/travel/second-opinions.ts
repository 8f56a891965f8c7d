import { straightKm } from "../../domain/model/roads";
import type { Block } from "../../domain/travel/grid";
import type { Leg, Point, RoadService } from "../../domain/travel/service";

/** After so many routes have failed from a point, or to it, and none has been found, it is believed to be cut off. */
const ENOUGH_FAILURES = 3;

/**
 * Valhalla's table gives up sooner than its search for one route, and so reports no road where there is one. Each gap is
 * therefore asked for again as a route, but for those of a point that is plainly cut off, which would cost one for each pair.
 */
export class SecondOpinions {
  private readonly failuresFrom: number[];
  private readonly failuresTo: number[];

  constructor(
    private readonly points: Point[],
    private readonly service: RoadService,
    private readonly signal?: AbortSignal,
  ) {
    this.failuresFrom = points.map(() => 0);
    this.failuresTo = points.map(() => 0);
  }

  /** Fills in those gaps of a block's table that a route can. */
  async mend({ from, to }: Block, legs: (Leg | null)[][]): Promise<void> {
    const { points, service, failuresFrom, failuresTo } = this;
    if (!service.leg) return;
    const gaps = from.flatMap((origin, row) =>
      to.flatMap((destination, column) => {
        if (legs[row][column] || origin === destination) return [];
        return { origin, destination, row, column, km: straightKm(points[origin], points[destination]) };
      }),
    );
    const isMostlyGaps = (line: (Leg | null)[]) => line.filter((leg) => !leg).length * 2 >= line.length;
    const emptyRows = legs.map(isMostlyGaps);
    const emptyColumns = to.map((_, column) => isMostlyGaps(legs.map((row) => row[column])));

    for (const { origin, destination, row, column } of gaps.sort((a, b) => a.km - b.km)) {
      if (emptyRows[row] && failuresFrom[origin] >= ENOUGH_FAILURES) continue;
      if (emptyColumns[column] && failuresTo[destination] >= ENOUGH_FAILURES) continue;
      const leg = await service.leg(points[origin], points[destination], this.signal);
      legs[row][column] = leg;
      // A point about which the table has been wrong once is never believed.
      failuresFrom[origin] += leg ? -Infinity : 1;
      failuresTo[destination] += leg ? -Infinity : 1;
    }
  }
}
