import { useRead } from "@/lib/client/reads";

/** Polled only while a map is being built. */
export const useMapStatus = () =>
  useRead("GET /api/travel/map", {}, { refetchInterval: ({ state: { data } }) => (data?.building ? 500 : false) });
