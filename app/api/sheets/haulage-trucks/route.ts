import { haulageTrucksStore } from "@/lib/import/haulage/trucks";
import { exportRoute, importRoute } from "@/lib/import/routes";

export const GET = exportRoute(haulageTrucksStore);
export const POST = importRoute(haulageTrucksStore);
