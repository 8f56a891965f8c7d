import { useRead } from "@/lib/client/reads";

/** The day as it stands now. It is not kept, so that no screen opens on jobs that have since changed. */
export const useLiveProblem = (day: string) => useRead("GET /api/days/{day}/haulage-problem", { day }, { gcTime: 0 });
