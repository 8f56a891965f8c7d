import { z } from "zod";
import { MOST_MAP_BYTES, mapStatusSchema } from "@/lib/domain/map/map-status";
import { route } from "@/lib/server/http/route";
import { mapStatus, removeMap } from "@/lib/server/map/administer";
import { uploadMap } from "@/lib/server/map/upload";

export const GET = route(
  { permission: "read", summary: "Read which map is in use, and how a build stands", response: mapStatusSchema },
  mapStatus,
);

export const PUT = route(
  {
    permission: "admin",
    summary: "Upload a map",
    description:
      "The body is an OpenStreetMap extract, as .osm.pbf. It is built after the answer, and then becomes the source of distances.",
    query: z.object({ name: z.string().trim().min(1).max(200).default("map.osm.pbf") }),
    body: "stream",
    maxBytes: MOST_MAP_BYTES,
    response: mapStatusSchema,
    status: 202,
  },
  async ({ query: { name }, request, actor }) => {
    const statedBytes = Number(request.headers.get("content-length")) || 0;
    const chunks = (request.body as AsyncIterable<Uint8Array> | null) ?? [];
    await uploadMap({ name, by: actor.name, statedBytes, chunks });
    return mapStatus();
  },
);

export const DELETE = route(
  {
    permission: "admin",
    summary: "Remove the map",
    description: "If distances came from it, they are straight lines again.",
  },
  ({ actor }) => removeMap(actor.name),
);
