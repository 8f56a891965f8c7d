import type { z } from "zod";

export interface Point {
  lat: number;
  lon: number;
}

/** Six decimals are about 10 cm, and all that either service reads. */
export function pointKey({ lat, lon }: Point): string {
  return `${Math.round(lat * 1e6) / 1e6},${Math.round(lon * 1e6) / 1e6}`;
}

export interface Leg {
  metres: number;
  seconds: number;
}

export interface ServiceTable {
  /** By [from][to]; null where there is no road. */
  legs: (Leg | null)[][];
  /** How far each point lies from the road on which the service put it, where the service says so. */
  snapMetres: { from: (number | undefined)[]; to: (number | undefined)[] };
}

export interface BlockLimits {
  pairs: number;
  /** Origins and destinations together. */
  points: number;
}

export interface RoadService {
  /** As in a sentence. */
  name: string;
  /** The service's own defaults. One that is set lower refuses, and is then asked for less. */
  limits: BlockLimits & { routePoints: number };
  table(from: Point[], to: Point[], signal?: AbortSignal): Promise<ServiceTable>;
  /** One leg by a more patient search, for a service whose table may miss a road. */
  leg?(from: Point, to: Point, signal?: AbortSignal): Promise<Leg | null>;
  /** The line along the roads from each point to the next. */
  shapes(points: Point[], signal?: AbortSignal): Promise<Point[][]>;
}

/** The service cannot be used now. The message says why, for the person who set it up. */
export class ServiceError extends Error {}

export type RefusalCause = "too-big" | "too-far" | "off-map" | "unconnected" | "no-route";

/** The service works, but will not answer for these points together. */
export class Refusal extends Error {
  constructor(
    readonly reason: RefusalCause,
    /** For "too-far": the longest straight distance that the service accepts, if it said so. */
    readonly limitKm?: number,
  ) {
    super(`The road service refused the request (${reason}).`);
  }
}

export function notThatService(name: string, status: number): ServiceError {
  return new ServiceError(
    `The address answers (HTTP ${status}), but not as ${name} does. Check the kind of service, the port and the path.`,
  );
}

export function readReply<Shape>(name: string, schema: z.ZodType<Shape>, body: unknown): Shape {
  const parsed = schema.safeParse(body);
  if (!parsed.success) throw notThatService(name, 200);
  return parsed.data;
}

/** A table of another size than was asked for would put distances against the wrong stations. */
export function checkSize(name: string, table: unknown[][], rows: number, columns: number): void {
  if (table.length !== rows || table.some((row) => row.length !== columns)) {
    throw new ServiceError(`${name} was asked for a table of ${rows} × ${columns}, and sent one of another size.`);
  }
}
