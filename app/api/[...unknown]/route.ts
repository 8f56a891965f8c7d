import { HttpError, route } from "@/lib/server/http/route";

const refuse = route({ permission: "read", summary: "Refuse an address that is not in the API" }, () => {
  throw new HttpError(404, "The API has no such address. /api/openapi.json lists those that it has.");
});

export { refuse as GET, refuse as POST, refuse as PUT, refuse as PATCH, refuse as DELETE };
