import { exportRoute, importRoute } from "@/lib/import/routes";
import { stationsStore } from "@/lib/import/stores/sites";

export const GET = exportRoute(stationsStore);
export const POST = importRoute(stationsStore);
