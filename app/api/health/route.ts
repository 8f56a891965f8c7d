import { checkHealth, healthSchema } from "@/lib/server/health";
import { route } from "@/lib/server/route";

export const GET = route(
  { permission: "public", summary: "Say whether the server and its database are ready", response: healthSchema },
  checkHealth,
);
