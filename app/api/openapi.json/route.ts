import { z } from "zod";
import { openApiDocument } from "@/lib/server/http/openapi";
import { route } from "@/lib/server/http/route";
import { listRoutes } from "@/lib/server/http/route-list";

const files = import.meta.glob(["/app/api/**/route.ts", "!**/openapi.json/*"]);
const loaders = Object.entries(files).filter(([file]) => !file.includes("[...unknown]"));

export const GET = route(
  { permission: "read", summary: "Describe this API", response: z.looseObject({ openapi: z.string() }) },
  async () => {
    const modules = await Promise.all(loaders.map(async ([file, load]) => [file, await load()]));
    return openApiDocument(listRoutes(Object.fromEntries(modules)));
  },
);
