import { exportRoute, importRoute } from "@/lib/server/import/routes";
import { trucksStore } from "@/lib/server/import/stores/trucks";

export const GET = exportRoute(trucksStore);
export const POST = importRoute(trucksStore);
