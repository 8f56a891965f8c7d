import { exportRoute, importRoute } from "@/lib/import/routes";
import { trucksStore } from "@/lib/import/stores/trucks";

export const GET = exportRoute(trucksStore);
export const POST = importRoute(trucksStore);
