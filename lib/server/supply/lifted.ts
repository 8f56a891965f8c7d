import { addDays } from "../../domain/model/calendar";
import { liftingsIn } from "../../domain/supply/lifted";
import { type Lifting, monthStartOf } from "../../domain/supply/terms";
import { today } from "../company/settings";
import type { Transaction } from "../db/client";
import { listPlans, loadPlan } from "../plans/read-plans";
import { recordOf } from "../progress/record";

const MOST_REMEMBERED = 400;
/** By the plan's revision, so that a month of plans is not unpacked for each read of a day. */
const remembered = new Map<string, Lifting[]>();

/** What the earlier days of a day's month lifted, or are planned to. A past draft that was never published took nothing. */
export async function liftedEarlierInMonth(day: string, tx: Transaction): Promise<Lifting[]> {
  const { items } = await listPlans({ kind: "fuel", from: monthStartOf(day), to: addDays(day, -1) }, tx);
  const now = await today(tx);
  const lifted: Lifting[] = [];
  for (const info of items.filter((info) => info.published || info.figures.fuel?.confirmed || info.day >= now)) {
    if (!remembered.has(info.revision)) {
      if (remembered.size >= MOST_REMEMBERED) remembered.clear();
      const saved = await loadPlan(info.day, "fuel", tx);
      remembered.set(info.revision, saved ? liftingsIn(saved, await recordOf(info.day, tx)) : []);
    }
    lifted.push(...(remembered.get(info.revision) ?? []));
  }
  return lifted;
}
