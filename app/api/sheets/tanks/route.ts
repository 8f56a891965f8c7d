import { exportRoute, importRoute } from "@/lib/server/import/routes";
import { tanksStore } from "@/lib/server/import/stores/tanks";

export const GET = exportRoute(tanksStore);
export const POST = importRoute(tanksStore);
