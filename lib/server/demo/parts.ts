import { companyPart } from "./company";
import { daysPart } from "./days";
import { haulagePart } from "./haulage";
import { historyPart } from "./history";
import type { DemoPart } from "./part";
import { scenariosPart } from "./scenarios";
import { tanksPart } from "./tanks";

/** In the order of loading. */
export const DEMO_PARTS: DemoPart[] = [companyPart, daysPart, historyPart, scenariosPart, haulagePart, tanksPart];
