import { createContext, useContext } from "react";
import { type ClockChange, clockOf } from "@/lib/domain/model/clock";

export const ClockChangeContext = createContext<ClockChange | undefined>(undefined);

export const useClock = () => clockOf({ clockChange: useContext(ClockChangeContext) });
