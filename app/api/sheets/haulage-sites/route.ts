import { haulageSitesStore } from "@/lib/import/haulage/sites";
import { exportRoute, importRoute } from "@/lib/import/routes";

export const GET = exportRoute(haulageSitesStore);
export const POST = importRoute(haulageSitesStore);
