import { geocoderSchema } from "@/lib/domain/map/addresses";
import { route } from "@/lib/server/http/route";
import { getGeocoder, saveGeocoder } from "@/lib/server/map/nominatim";

export const GET = route(
  { permission: "admin", summary: "Read where addresses are looked up", response: geocoderSchema },
  getGeocoder,
);

export const PUT = route(
  { permission: "admin", summary: "Choose where addresses are looked up", body: geocoderSchema },
  ({ body }) => saveGeocoder(body),
);
