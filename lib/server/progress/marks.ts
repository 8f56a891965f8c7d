import { randomUUID } from "node:crypto";
import type { FuelPlan } from "../../domain/model/fuel-plan";
import { factsSeenAt, type Solved } from "../../domain/model/saved-plan";
import type { FactInput } from "../../domain/progress/fact";
import { Ledger } from "../../domain/progress/ledger";
import { hasMarks, readMarks } from "../../domain/progress/marks";
import type { Transaction } from "../db/client";
import { type Appending, appendFacts } from "./append";
import { recordOf } from "./record";

/** Adds to the record what a plan's marks say that is new since `revision`. Gives the plan to lay the record over. */
export async function recordMarks(
  tx: Transaction,
  { problem, plan: marked }: Solved<"fuel">,
  job: Omit<Appending, "record" | "working"> & { revision: string | null },
): Promise<FuelPlan> {
  if (!hasMarks(marked)) return marked;
  const record = await recordOf(job.day, tx);
  const seen = new Ledger(record.facts.filter(({ seq }) => seq <= factsSeenAt(job.revision)));
  const { plan, facts } = readMarks(marked, seen, record);
  const inputs = facts.map((fact) => ({ ...fact, key: randomUUID() }) as FactInput);
  await appendFacts(tx, inputs, { ...job, record, working: { problem, plan } });
  return plan;
}
