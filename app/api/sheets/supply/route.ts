import { exportRoute, importRoute } from "@/lib/server/import/routes";
import { supplyStore } from "@/lib/server/import/stores/supply";

export const GET = exportRoute(supplyStore);
export const POST = importRoute(supplyStore);
