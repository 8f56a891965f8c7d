import { z } from "zod";
import { decodeLine } from "../../domain/travel/line";
import {
  checkSize,
  notThatService,
  type Point,
  Refusal,
  type RefusalCause,
  type RoadService,
  readReply,
  ServiceError,
} from "../../domain/travel/service";
import type { Connection } from "./connection";

const NAME = "OSRM";
/** OSRM ignores the profile in the path: it serves whichever one its map was prepared with. */
const PROFILE = "driving";

const REFUSALS = new Map<string, RefusalCause>([
  ["TooBig", "too-big"],
  ["NoSegment", "off-map"],
  ["NoTable", "no-route"],
  ["NoRoute", "no-route"],
]);

const statusSchema = z.object({ code: z.string(), message: z.string().optional() });
const cellsSchema = z.array(z.array(z.number().nullable()));
const waypointsSchema = z.array(z.object({ distance: z.number().optional() })).default([]);
const tableSchema = z.object({
  durations: cellsSchema,
  distances: cellsSchema,
  sources: waypointsSchema,
  destinations: waypointsSchema,
});
const legSchema = z.object({ steps: z.array(z.object({ geometry: z.string() })) });
const routeSchema = z.object({ routes: z.array(z.object({ legs: z.array(legSchema) })).min(1) });

const coordinates = (points: Point[]) => points.map(({ lat, lon }) => `${lon.toFixed(6)},${lat.toFixed(6)}`).join(";");
const indexes = (points: Point[], first: number) => points.map((_, index) => first + index).join(";");

export function osrm(connection: Connection): RoadService {
  async function ask(service: string, points: Point[], query: string, signal?: AbortSignal): Promise<unknown> {
    const path = `/${service}/v1/${PROFILE}/${coordinates(points)}?${query}&generate_hints=false`;
    const { status, body } = await connection(path, { signal });
    const outcome = statusSchema.safeParse(body).data;
    if (!outcome) throw notThatService(NAME, status);
    if (outcome.code === "Ok") return body;
    const reason = REFUSALS.get(outcome.code);
    if (reason) throw new Refusal(reason);
    const said = [outcome.code, outcome.message].filter(Boolean).join(": ").slice(0, 200);
    throw new ServiceError(`${NAME} refused the request (${said}). The address should end before "/table/v1".`);
  }

  return {
    name: NAME,
    // 200 points keep the URL under 6 kB; proxies commonly stop at 8.
    limits: { pairs: 10_000, points: 200, routePoints: 100 },

    async table(from, to, signal) {
      const query = `sources=${indexes(from, 0)}&destinations=${indexes(to, from.length)}&annotations=duration,distance`;
      const reply = readReply(NAME, tableSchema, await ask("table", [...from, ...to], query, signal));
      checkSize(NAME, reply.durations, from.length, to.length);
      checkSize(NAME, reply.distances, from.length, to.length);
      return {
        legs: reply.durations.map((durations, row) =>
          durations.map((seconds, column) => {
            const metres = reply.distances[row][column];
            return seconds === null || metres === null ? null : { metres, seconds };
          }),
        ),
        snapMetres: {
          from: reply.sources.map((waypoint) => waypoint.distance),
          to: reply.destinations.map((waypoint) => waypoint.distance),
        },
      };
    },

    async shapes(points, signal) {
      // Only steps give a line for each leg. Turning at a stop is allowed, as it is in the table.
      const query = "steps=true&overview=false&geometries=polyline6&continue_straight=false";
      const [{ legs }] = readReply(NAME, routeSchema, await ask("route", points, query, signal)).routes;
      checkSize(NAME, [legs], 1, points.length - 1);
      return legs.map((leg) => leg.steps.flatMap((step) => decodeLine(step.geometry)));
    },
  };
}
