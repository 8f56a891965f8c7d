import { tanksPart } from "../tanks/demo";
import { companyPart } from "./company";
import { daysPart } from "./days";
import { haulagePart } from "./haulage";
import type { DemoPart } from "./part";

/** In the order of loading. */
export const DEMO_PARTS: DemoPart[] = [companyPart, daysPart, haulagePart, tanksPart];
