import { containerJobsStore } from "@/lib/import/haulage/jobs";
import { exportRoute, importRoute } from "@/lib/import/routes";

export const GET = exportRoute(containerJobsStore);
export const POST = importRoute(containerJobsStore);
