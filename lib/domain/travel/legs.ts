import { type Point, pointKey } from "./service";

/** How many places one request for shapes may name, over all its paths. */
export const MOST_SHAPE_POINTS = 1000;

export const legKey = (from: Point, to: Point) => `${pointKey(from)};${pointKey(to)}`;

export const legKeysOf = (path: Point[]) => path.slice(1).map((to, index) => legKey(path[index], to));

/** The stretches of the paths whose legs are not yet known, each leg once, and none with more than `mostPoints`. */
export function unknownStretches(paths: Point[][], known: { has(leg: string): boolean }, mostPoints: number) {
  const stretches: Point[][] = [];
  const listed = new Set<string>();
  for (const path of paths) {
    for (const [index, leg] of legKeysOf(path).entries()) {
      const [from, to] = [path[index], path[index + 1]];
      if (known.has(leg) || listed.has(leg) || pointKey(from) === pointKey(to)) continue;
      listed.add(leg);
      const last = stretches.at(-1);
      if (last && last.length < mostPoints && pointKey(last[last.length - 1]) === pointKey(from)) last.push(to);
      else stretches.push([from, to]);
    }
  }
  return stretches;
}
