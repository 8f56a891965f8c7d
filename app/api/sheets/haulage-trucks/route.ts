import { haulageTrucksStore } from "@/lib/server/import/haulage/trucks";
import { exportRoute, importRoute } from "@/lib/server/import/routes";

export const GET = exportRoute(haulageTrucksStore);
export const POST = importRoute(haulageTrucksStore);
