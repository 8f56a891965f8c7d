import { createHash } from "node:crypto";
import { dateToDay, dayToDate } from "../../domain/model/calendar";
import type { ToSave } from "../../domain/model/company";
import { compareNames } from "../../domain/model/station-labels";
import { type Adoption, detailsOf, trucksToAdopt } from "../../domain/scenarios/adoption";
import { changesToMake } from "../../domain/scenarios/apply";
import type { Change, Scenario, ScenarioInput } from "../../domain/scenarios/scenario";
import { listProducts } from "../company/products";
import { checkFresh, checkUnique, found } from "../company/record-checks";
import { listTerminals } from "../company/terminals";
import { listTrucks, saveTrucks } from "../company/trucks";
import { db, type Transaction } from "../db/client";
import type { Scenario as Row } from "../db/generated/client";
import { inTransaction, newId, stampOf, takeTurn } from "../db/rows";
import { HttpError } from "../http/http-error";

function toRecord(row: Row): Scenario {
  const { name, firstDay, lastDay, adoptedAt } = row;
  return {
    ...stampOf(row),
    name,
    changes: row.changes as Change[],
    ...(firstDay && lastDay && { days: { from: dateToDay(firstDay), to: dateToDay(lastDay) } }),
    ...(adoptedAt && { adoptedAt: adoptedAt.toISOString(), adopted: (row.adopted ?? []) as Change[] }),
  };
}

export async function listScenarios(tx: Transaction = db()): Promise<Scenario[]> {
  return (await tx.scenario.findMany()).map(toRecord).sort((a, b) => compareNames(a.name, b.name));
}

export async function getScenario(id: string, tx: Transaction = db()): Promise<Scenario> {
  return toRecord(found(await tx.scenario.findUnique({ where: { id } }), "scenario"));
}

export function saveScenario(scenario: ToSave<ScenarioInput>, by: string, outer?: Transaction): Promise<Scenario> {
  return inTransaction(outer, async (tx) => {
    await takeTurn(tx, "scenarios");
    const stored = await listScenarios(tx);
    checkFresh("scenario", [scenario], stored);
    checkUnique("scenario", "name", [scenario], stored);
    const { id = newId("scenario"), name, days, changes } = scenario;
    const [firstDay, lastDay] = days ? [dayToDate(days.from), dayToDate(days.to)] : [null, null];
    const row = { id, name, firstDay, lastDay, changes, updatedAt: new Date(), updatedBy: by };
    return toRecord(await tx.scenario.upsert({ where: { id }, create: row, update: row }));
  });
}

export async function removeScenario(id: string): Promise<void> {
  found((await db().scenario.deleteMany({ where: { id } })).count, "scenario");
}

async function adoptionOf(id: string, tx: Transaction) {
  const fleet = await listTrucks(tx);
  const scenario = await getScenario(id, tx);
  const trucks = trucksToAdopt(fleet, changesToMake(scenario));
  const places = [...(await listTerminals(tx)), ...(await listProducts(tx))];
  const names = (list: { name: string }[]) => list.map(({ name }) => name);
  const token = createHash("sha256")
    .update(JSON.stringify([fleet, trucks]))
    .digest("hex");
  const preview = {
    added: names(trucks.added),
    changed: names(trucks.changed),
    retired: names(trucks.retired),
    details: detailsOf(fleet, trucks, places),
    token,
  };
  return { scenario, preview, toSave: Object.values(trucks).flat() };
}

/** What adopting a scenario's fleet would do. It changes nothing. */
export async function previewAdoption(id: string): Promise<Adoption> {
  return (await adoptionOf(id, db())).preview;
}

/** Makes the scenario's fleet the live one, if that still does what the preview with this token said. */
export function adoptFleet(id: string, token: string, by: string): Promise<Adoption> {
  return db().$transaction(async (tx) => {
    await takeTurn(tx, "trucks");
    const { scenario, preview, toSave } = await adoptionOf(id, tx);
    if (preview.token !== token) {
      throw new HttpError(409, "The fleet or the scenario has changed since you looked, so nothing was adopted.");
    }
    await saveTrucks(toSave, by, tx);
    await tx.scenario.update({ where: { id }, data: { adoptedAt: new Date(), adopted: scenario.changes } });
    return preview;
  });
}
