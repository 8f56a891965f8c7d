import { tanksPart } from "../tanks/demo";
import { companyPart } from "./company";
import { daysPart } from "./days";
import { haulagePart } from "./haulage";
import { historyPart } from "./history";
import type { DemoPart } from "./part";
import { scenariosPart } from "./scenarios";

/** In the order of loading. */
export const DEMO_PARTS: DemoPart[] = [companyPart, daysPart, historyPart, scenariosPart, haulagePart, tanksPart];
