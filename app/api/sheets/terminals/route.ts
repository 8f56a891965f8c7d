import { exportRoute, importRoute } from "@/lib/server/import/routes";
import { terminalsStore } from "@/lib/server/import/stores/sites";

export const GET = exportRoute(terminalsStore);
export const POST = importRoute(terminalsStore);
