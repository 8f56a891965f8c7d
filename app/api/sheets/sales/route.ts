import { exportRoute, importRoute } from "@/lib/server/import/routes";
import { salesStore } from "@/lib/server/import/stores/sales";

export const GET = exportRoute(salesStore);
export const POST = importRoute(salesStore);
