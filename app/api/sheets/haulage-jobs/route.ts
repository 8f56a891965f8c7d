import { containerJobsStore } from "@/lib/server/import/haulage/jobs";
import { exportRoute, importRoute } from "@/lib/server/import/routes";

export const GET = exportRoute(containerJobsStore);
export const POST = importRoute(containerJobsStore);
