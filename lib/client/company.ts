import { useAll, useRead } from "./reads";

export const useProducts = () => useAll("GET /api/products");
export const useTerminals = () => useAll("GET /api/terminals");
export const useStations = () => useAll("GET /api/stations");
export const useTrucks = () => useAll("GET /api/trucks");
export const useSettings = () => useRead("GET /api/settings");
