import { exportRoute, importRoute } from "@/lib/server/import/routes";
import { matrixStore } from "@/lib/server/import/stores/matrix";

export const GET = exportRoute(matrixStore);
export const POST = importRoute(matrixStore);
