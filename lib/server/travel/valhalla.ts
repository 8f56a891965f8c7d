import { z } from "zod";
import { straightKm } from "../../domain/model/roads";
import { type TruckSize, USUAL_SIZE } from "../../domain/model/truck-size";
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

const NAME = "Valhalla";

function tankerOf({ ladenKg, heightMetres, lengthMetres }: TruckSize) {
  const truck = { hazmat: true, weight: ladenKg / 1000, height: heightMetres, length: lengthMetres };
  return { costing: "truck", costing_options: { truck }, units: "kilometers" };
}

const REFUSALS = new Map<number, RefusalCause>([
  [150, "too-big"],
  [154, "too-far"],
  [170, "unconnected"],
  [171, "off-map"],
  [442, "no-route"],
]);

const errorSchema = z.object({ error_code: z.number(), error: z.string().default("") });
const cellSchema = z.object({ time: z.number().nullable(), distance: z.number().nullable() });
/** Where the service put each point. Only the warning of a far road needs it, so any other shape is let pass. */
const snappedSchema = z.array(z.object({ lat: z.number(), lon: z.number() }).nullable()).catch([]);
const tableSchema = z.object({
  sources_to_targets: z.array(z.array(cellSchema)),
  sources: snappedSchema,
  targets: snappedSchema,
});
const routeSchema = z.object({ trip: z.object({ legs: z.array(z.object({ shape: z.string() })) }) });
const summarySchema = z.object({ trip: z.object({ summary: z.object({ time: z.number(), length: z.number() }) }) });

const locations = (points: Point[]) => points.map(({ lat, lon }) => ({ lat, lon }));

function snapMetres(points: Point[], snapped: (Point | null)[]): (number | undefined)[] {
  return points.map((point, index) => {
    const onRoad = snapped[index];
    return onRoad ? straightKm(point, onRoad) * 1000 : undefined;
  });
}

export function valhalla(connection: Connection, truck = USUAL_SIZE): RoadService {
  async function ask(action: string, request: object, signal?: AbortSignal): Promise<unknown> {
    const { status, body } = await connection(`/${action}`, { json: { ...request, ...tankerOf(truck) }, signal });
    if (status === 200) return body;
    const failure = errorSchema.safeParse(body).data;
    if (!failure) throw notThatService(NAME, status);
    const reason = REFUSALS.get(failure.error_code);
    const limitMetres = /(\d+) meters/.exec(failure.error)?.[1];
    if (reason) throw new Refusal(reason, limitMetres ? Number(limitMetres) / 1000 : undefined);
    throw new ServiceError(
      `${NAME} refused the request (error ${failure.error_code}: ${failure.error.slice(0, 200)}).`,
    );
  }

  return {
    name: NAME,
    limits: { pairs: 2500, points: 1000, routePoints: 20 },

    async table(from, to, signal) {
      const request = { sources: locations(from), targets: locations(to), verbose: true };
      const reply = readReply(NAME, tableSchema, await ask("sources_to_targets", request, signal));
      checkSize(NAME, reply.sources_to_targets, from.length, to.length);
      return {
        legs: reply.sources_to_targets.map((row) =>
          row.map(({ time, distance }) =>
            time === null || distance === null ? null : { metres: distance * 1000, seconds: time },
          ),
        ),
        snapMetres: { from: snapMetres(from, reply.sources), to: snapMetres(to, reply.targets) },
      };
    },

    async leg(from, to, signal) {
      try {
        const request = { locations: locations([from, to]), directions_type: "none" };
        const { summary } = readReply(NAME, summarySchema, await ask("route", request, signal)).trip;
        return { metres: summary.length * 1000, seconds: summary.time };
      } catch (error) {
        if (error instanceof Refusal) return null;
        throw error;
      }
    },

    async shapes(points, signal) {
      const request = { locations: locations(points), directions_type: "none" };
      const { legs } = readReply(NAME, routeSchema, await ask("route", request, signal)).trip;
      checkSize(NAME, [legs], 1, points.length - 1);
      return legs.map((leg) => decodeLine(leg.shape));
    },
  };
}
