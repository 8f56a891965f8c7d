"use client";

import { createContext, useContext } from "react";

/** The settings that every screen needs before it can draw. */
export interface Company {
  timeZone: string;
  currency: string;
}

export const CompanyContext = createContext<Company>({ timeZone: "UTC", currency: "" });

/** The layout reads these on the server: after changing one, call `router.refresh()`. */
export const useCompany = () => useContext(CompanyContext);
