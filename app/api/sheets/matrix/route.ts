import { exportRoute, importRoute } from "@/lib/import/routes";
import { matrixStore } from "@/lib/import/stores/matrix";

export const GET = exportRoute(matrixStore);
export const POST = importRoute(matrixStore);
