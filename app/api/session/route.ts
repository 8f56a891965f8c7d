import { route } from "@/lib/server/route";

export const GET = route({ permission: "read", summary: "Say who is signed in" }, ({ actor }) => actor);
