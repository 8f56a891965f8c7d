import { z } from "zod";
import { MOST_SHAPE_POINTS } from "@/lib/domain/travel/legs";
import { route } from "@/lib/server/http/route";
import { roadShapes } from "@/lib/server/travel/shapes";

const pointSchema = z.strictObject({ lat: z.number().min(-90).max(90), lon: z.number().min(-180).max(180) });
const pathsSchema = z
  .array(z.array(pointSchema))
  .refine((paths) => paths.flat().length <= MOST_SHAPE_POINTS, `may hold ${MOST_SHAPE_POINTS} points at most`);

export const POST = route(
  {
    permission: "read",
    summary: "Get the lines along the roads between the points of some paths",
    description:
      'Each leg, as "lat,lon;lat,lon", gives a polyline with six decimals, empty where there is no route. Ask again for legs that are left out.',
    body: z.strictObject({ paths: pathsSchema }),
    response: z.record(z.string(), z.string()),
  },
  ({ body }) => roadShapes(body.paths),
);
