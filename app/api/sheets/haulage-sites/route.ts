import { haulageSitesStore } from "@/lib/server/import/haulage/sites";
import { exportRoute, importRoute } from "@/lib/server/import/routes";

export const GET = exportRoute(haulageSitesStore);
export const POST = importRoute(haulageSitesStore);
