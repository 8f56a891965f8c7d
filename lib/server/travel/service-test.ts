import type { Site } from "../../domain/model/site";
import { toShown, withOwnMarks } from "../../domain/model/units";
import { UNITS } from "../../domain/model/words";
import { FAR_FROM_ROAD_METRES } from "../../domain/travel/grid-travel";
import { siteName } from "../../domain/travel/places";
import {
  type Point,
  pointKey,
  Refusal,
  type RefusalCause,
  type RoadService,
  ServiceError,
} from "../../domain/travel/service";
import type { ServiceTest } from "../../domain/travel/status";

const distanceText = (metres: number) => `${withOwnMarks(toShown("km", metres / 1000).toFixed(1))} ${UNITS.km}`;

const RIGHT_MAP = "Check that its map covers your area, and that the positions are right.";

const REFUSED: Record<RefusalCause, string> = {
  "too-big": "it refuses even one pair of places. Raise its limit on tables.",
  "too-far": "it finds them too far apart. Raise its longest distance for tables.",
  "off-map": `it has no road near one of them. ${RIGHT_MAP}`,
  unconnected: `it has no road near one of them, or none that joins their regions. ${RIGHT_MAP}`,
  "no-route": `it has no route between them. ${RIGHT_MAP}`,
};

/** Asks for one real leg, as a table and as a shape, and says in plain words what came of it. */
export async function testService(service: RoadService, sites: (Site & Point)[]): Promise<ServiceTest> {
  const [from] = sites;
  const to = sites.find((site) => pointKey(site) !== pointKey(from));
  if (!to)
    return {
      works: false,
      message: "Add a terminal and a station first: the test asks for the road between two places.",
    };
  const asked = `${service.name} answers, but asked about ${siteName(from)} and ${siteName(to)}`;
  try {
    const { legs, snapMetres } = await service.table([from], [to]);
    const [[leg]] = legs;
    const furthest = Math.max(snapMetres.from[0] ?? 0, snapMetres.to[0] ?? 0);
    if (furthest > FAR_FROM_ROAD_METRES) {
      const gap = distanceText(furthest);
      return { works: false, message: `${asked} its nearest road is ${gap} from one of them. ${RIGHT_MAP}` };
    }
    if (!leg) throw new Refusal("no-route");
    await service.shapes([from, to]);
    const drive = `${distanceText(leg.metres)} and ${Math.round(leg.seconds / 60)} min`;
    return { works: true, message: `${service.name} works: ${siteName(from)} to ${siteName(to)} is ${drive}.` };
  } catch (error) {
    if (error instanceof Refusal) return { works: false, message: `${asked} ${REFUSED[error.reason]}` };
    if (error instanceof ServiceError) return { works: false, message: error.message };
    throw error;
  }
}
