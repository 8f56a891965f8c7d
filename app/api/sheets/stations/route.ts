import { exportRoute, importRoute } from "@/lib/server/import/routes";
import { stationsStore } from "@/lib/server/import/stores/sites";

export const GET = exportRoute(stationsStore);
export const POST = importRoute(stationsStore);
