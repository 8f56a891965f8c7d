import { exportRoute, importRoute } from "@/lib/server/import/routes";
import { calendarStore } from "@/lib/server/import/stores/calendar";

export const GET = exportRoute(calendarStore);
export const POST = importRoute(calendarStore);
