import { exportRoute, importRoute } from "@/lib/import/routes";
import { ordersStore } from "@/lib/import/stores/orders";

export const GET = exportRoute(ordersStore);
export const POST = importRoute(ordersStore);
