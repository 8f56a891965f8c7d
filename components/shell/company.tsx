"use client";

import { createContext, useContext } from "react";

/** The settings that every screen needs before it can draw. */
export interface Company {
  timeZone: string;
  currency: string;
  /** Empty for no tiles: the map then shows only its own land outlines. */
  tileUrl: string;
  tileCredit: string;
}

export const CompanyContext = createContext<Company>({ timeZone: "UTC", currency: "", tileUrl: "", tileCredit: "" });

/** The layout reads these on the server: after changing one, call `router.refresh()`. */
export const useCompany = () => useContext(CompanyContext);
