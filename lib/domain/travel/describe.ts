import type { Travel } from "../model/site";
import { figure, measureText } from "../model/words";

/** Which distances a problem, and so its plan, uses: one line for a screen or a printed page. */
export function describeTravel(travel: Travel): string {
  if (travel.source) return retold(travel.source.label);
  if (travel.kind === "matrix") return "Distance table in the problem file";
  return `Straight lines × ${figure(travel.detour ?? 1)} at ${measureText("speed", travel.speedKmh)}`;
}

const KEPT_FIGURE = /(?<=at )([\d,.]+) km\/h|(?<=\()([\d,.]+) km(?=\))/g;

/** A label or a note of distances is kept with its plan, in metric. This writes its speed or gap in the company's units. */
export const retold = (kept: string) =>
  kept.replace(KEPT_FIGURE, (_, speed?: string, gap?: string) =>
    measureText(speed ? "speed" : "km", Number((speed ?? gap)?.replaceAll(",", ""))),
  );

const MOST_NAMES = 50;

/** One note that names every site with the same trouble; none when there is no such site. */
export function noteOn(trouble: string, names: string[]): string[] {
  if (names.length === 0) return [];
  const more = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : "";
  return [`${trouble}: ${names.slice(0, MOST_NAMES).join(", ")}${more}.`];
}
