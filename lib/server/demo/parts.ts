import { carriersPart } from "./carriers";
import { companyPart } from "./company";
import { customersPart } from "./customers";
import { daysPart } from "./days";
import { haulagePart } from "./haulage";
import { historyPart } from "./history";
import type { DemoPart } from "./part";
import { realDayPart } from "./real-day";
import { scenariosPart } from "./scenarios";
import { tanksPart } from "./tanks";

/** In the order of loading. Past days come before today, whose allocations they count down. */
export const DEMO_PARTS: DemoPart[] = [
  companyPart,
  carriersPart,
  realDayPart,
  historyPart,
  daysPart,
  scenariosPart,
  haulagePart,
  tanksPart,
  customersPart,
];
