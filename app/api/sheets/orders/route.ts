import { exportRoute, importRoute } from "@/lib/server/import/routes";
import { ordersStore } from "@/lib/server/import/stores/orders";

export const GET = exportRoute(ordersStore);
export const POST = importRoute(ordersStore);
