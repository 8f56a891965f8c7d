import { checkHealth, healthSchema } from "@/lib/server/http/health";
import { route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "public", summary: "Say whether the server and its database are ready", response: healthSchema },
  checkHealth,
);
