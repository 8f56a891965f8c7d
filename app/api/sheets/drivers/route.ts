import { exportRoute, importRoute } from "@/lib/server/import/routes";
import { driversStore } from "@/lib/server/import/stores/drivers";

export const GET = exportRoute(driversStore);
export const POST = importRoute(driversStore);
