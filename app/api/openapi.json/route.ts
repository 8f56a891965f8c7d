import { z } from "zod";
import { openApiDocument } from "@/lib/server/openapi";
import { route } from "@/lib/server/route";
import { listRoutes } from "@/lib/server/route-list";

const loaders = import.meta.glob(["/app/api/**/route.ts", "!**/openapi.json/*", "!**/*...unknown*/*"]);

export const GET = route(
  { permission: "read", summary: "Describe this API", response: z.looseObject({ openapi: z.string() }) },
  async () => {
    const modules = await Promise.all(Object.entries(loaders).map(async ([file, load]) => [file, await load()]));
    return openApiDocument(listRoutes(Object.fromEntries(modules)));
  },
);
