import { useAll, useRead } from "./reads";

export const useProducts = () => useAll("GET /api/products");
export const useTerminals = () => useAll("GET /api/terminals");
export const useStations = () => useAll("GET /api/stations");
export const useTrucks = () => useAll("GET /api/trucks");
export const useSettings = () => useRead("GET /api/settings");
export const useDrivers = () => useAll("GET /api/drivers");
export const useCustomers = () => useAll("GET /api/customers");
export const useCarriers = () => useAll("GET /api/carriers");
export const useCalendar = () => useAll("GET /api/calendar");
export const useOffers = (day: string) => useRead("GET /api/days/{day}/supply", { day });
export const useSupplyTerms = (terminal: string, product: string) => useAll("GET /api/supply", { terminal, product });
