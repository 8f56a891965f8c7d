import { z } from "zod";
import { openApiDocument } from "@/lib/server/http/openapi";
import { route } from "@/lib/server/http/route";
import { bundledRoutes, listRoutes } from "@/lib/server/http/route-list";

export const GET = route(
  { permission: "read", summary: "Describe this API", response: z.looseObject({ openapi: z.string() }) },
  async () => {
    const modules = await Promise.all(
      bundledRoutes().map(async ({ pattern, load }) => [pattern.join("/"), await load()]),
    );
    return openApiDocument(listRoutes(Object.fromEntries(modules)));
  },
);
