import type { FuelProblem } from "../model/fuel";
import type { Method, SearchMaker } from "./options";

export const FUEL_SEARCHES: Partial<Record<Method, SearchMaker<FuelProblem>>> = {};
