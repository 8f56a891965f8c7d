import { exportRoute, importRoute } from "@/lib/import/routes";
import { tanksStore } from "@/lib/import/stores/tanks";

export const GET = exportRoute(tanksStore);
export const POST = importRoute(tanksStore);
