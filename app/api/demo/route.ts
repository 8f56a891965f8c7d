import { z } from "zod";
import { clearDemo, hasDemo } from "@/lib/server/demo";
import { route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "read", summary: "Tell whether the demo is loaded", response: z.object({ loaded: z.boolean() }) },
  async () => ({ loaded: await hasDemo() }),
);

export const DELETE = route({ permission: "admin", summary: "Clear the demo" }, () => clearDemo());
