/** The two objectives. */
export interface Point {
  cost: number;
  trucks: number;
}

export interface Standing {
  /** One more than the number of points that dominate it. */
  rank: number;
  nicheCount: number;
}

/** The same plan, added up in another order, may differ by this much. */
const SAME_COST = 1e-7;

export function dominates(one: Point, other: Point): boolean {
  if (one.trucks > other.trucks || one.cost > other.cost + SAME_COST) return false;
  return one.trucks < other.trucks || one.cost < other.cost - SAME_COST;
}

/** The non-dominated points, one for each number of trucks, fewest trucks first. */
export function frontOf<Item extends Point>(points: Item[]): Item[] {
  const front: Item[] = [];
  for (const point of points.toSorted((a, b) => a.trucks - b.trucks || a.cost - b.cost)) {
    if (point.cost < (front.at(-1)?.cost ?? Infinity) - SAME_COST) front.push(point);
  }
  return front;
}

function rangeOf(values: number[]): number {
  return Math.max(...values) - Math.min(...values) || 1;
}

/** Pareto ranks, and niche counts by equations 1 and 2, with each objective scaled to its range in the population. */
export function standingsOf(points: Point[], nicheRadius: number): Standing[] {
  const costRange = rangeOf(points.map(({ cost }) => cost));
  const truckRange = rangeOf(points.map(({ trucks }) => trucks));
  return points.map((point) => {
    let rank = 1;
    let nicheCount = 0;
    for (const other of points) {
      if (dominates(other, point)) rank++;
      const trucksApart = (point.trucks - other.trucks) / truckRange;
      if (Math.abs(trucksApart) >= nicheRadius) continue;
      const distance = Math.sqrt(trucksApart ** 2 + ((point.cost - other.cost) / costRange) ** 2);
      if (distance < nicheRadius) nicheCount += (1 - distance / nicheRadius) ** 2;
    }
    return { rank, nicheCount };
  });
}

/** The paper's partial order: the lower rank wins, and then the less crowded niche. */
export const compareStandings = (a: Standing, b: Standing) => a.rank - b.rank || a.nicheCount - b.nicheCount;
