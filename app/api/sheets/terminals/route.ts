import { exportRoute, importRoute } from "@/lib/import/routes";
import { terminalsStore } from "@/lib/import/stores/sites";

export const GET = exportRoute(terminalsStore);
export const POST = importRoute(terminalsStore);
