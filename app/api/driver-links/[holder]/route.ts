import { z } from "zod";
import { driverHolderSchema } from "@/lib/domain/links/link";
import { route } from "@/lib/server/http/route";
import { revokeLinks } from "@/lib/server/links/links";

export const DELETE = route(
  { permission: "plans", summary: "Revoke a driver's links", params: z.object({ holder: driverHolderSchema }) },
  ({ params }) => revokeLinks(params.holder),
);
