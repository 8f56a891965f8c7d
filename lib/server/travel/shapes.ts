import { legKeysOf, unknownStretches } from "../../domain/travel/legs";
import { encodeLine } from "../../domain/travel/line";
import { type Point, Refusal, type RoadService, ServiceError } from "../../domain/travel/service";
import { HttpError } from "../http/http-error";
import { chosenService } from "./chosen-service";
import { withoutAddress } from "./connection";
import { openService } from "./open-service";
import { cacheIdOf, loadShapes, saveShapes } from "./road-cache";

/** The map fills in piece by piece rather than waiting for a slow service. */
const ANSWER_WITHIN_MS = 2000;
const SHAPE_TIMEOUT_MS = 15_000;

/** Lines along the roads for the paths' legs, by leg. What could not be fetched in time is left out: ask again. */
export async function roadShapes(paths: Point[][]): Promise<Record<string, string>> {
  const settings = await chosenService();
  const cacheId = cacheIdOf(settings);
  const lines = await loadShapes(cacheId, paths.flatMap(legKeysOf));
  const service = openService(settings.source, { ...settings, attempts: 2, timeoutMs: SHAPE_TIMEOUT_MS });
  const deadline = performance.now() + ANSWER_WITHIN_MS;
  try {
    for (const stretch of unknownStretches(paths, lines, service.limits.routePoints)) {
      const encoded = await linesOf(stretch, service);
      const fetched = new Map(legKeysOf(stretch).map((leg, index) => [leg, encoded[index]]));
      await saveShapes(cacheId, fetched);
      for (const [leg, line] of fetched) lines.set(leg, line);
      if (performance.now() > deadline) break;
    }
  } catch (error) {
    if (!(error instanceof ServiceError)) throw error;
    if (lines.size === 0) throw new HttpError(503, withoutAddress(error.message, settings.address));
  }
  return Object.fromEntries(lines);
}

/** One leg with no route makes a service refuse the whole stretch, so halve it until that leg stands alone. */
async function linesOf(stretch: Point[], service: RoadService): Promise<string[]> {
  try {
    return (await service.shapes(stretch)).map(encodeLine);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (stretch.length === 2) return [""];
    const middle = stretch.length >> 1;
    const first = await linesOf(stretch.slice(0, middle + 1), service);
    return [...first, ...(await linesOf(stretch.slice(middle), service))];
  }
}
