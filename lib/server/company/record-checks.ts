import { listText } from "../../domain/model/words";
import { HttpError } from "../http/http-error";

type Stored = { id: string; updatedAt: string; updatedBy: string };

/** A refusal that a form can show beside the field at fault. */
export function fieldFault(status: number, path: string, message: string): HttpError {
  return new HttpError(status, message, { issues: [{ path, message }] });
}

export function found<Found>(record: Found | null | undefined, kind: string): Found {
  if (!record) throw new HttpError(404, `There is no such ${kind}. It may have been removed.`);
  return record;
}

/** Refuses a reference, in the field at `path` of the record called `owner`, to a record that is not there. */
export function checkKnown(
  known: { has(id: string): boolean },
  kind: string,
  path: string,
  ids: (string | undefined)[],
  owner?: string,
): void {
  const unknown = ids.find((id) => id !== undefined && !known.has(id));
  if (unknown) throw fieldFault(422, path, `${owner ? `${owner}: there` : "There"} is no ${kind} "${unknown}".`);
}

export const idsOf = (records: { id: string }[]) => new Set(records.map(({ id }) => id));

/** Refuses to replace a record that somebody has changed or removed since the caller read it. */
export function checkFresh(kind: string, saving: { id?: string; updatedAt?: string }[], stored: Stored[]): void {
  const storedById = new Map(stored.map((record) => [record.id, record]));
  for (const { id, updatedAt } of saving) {
    if (id === undefined || updatedAt === undefined) continue;
    const current = found(storedById.get(id), kind);
    if (current.updatedAt !== updatedAt) {
      throw new HttpError(409, `This ${kind} has since been changed by ${current.updatedBy}.`, { current });
    }
  }
}

/** Refuses a name or code that two records would share, whatever its case. */
export function checkUnique<Field extends "name" | "code">(
  kind: string,
  field: Field,
  saving: ({ id?: string } & Partial<Record<Field, string>>)[],
  stored: ({ id: string } & Partial<Record<Field, string>>)[],
): void {
  const replaced = new Set(saving.map(({ id }) => id));
  const taken = new Set(stored.filter(({ id }) => !replaced.has(id)).map((record) => record[field]?.toLowerCase()));
  for (const record of saving) {
    const value: string | undefined = record[field];
    if (value === undefined) continue;
    if (taken.has(value.toLowerCase())) throw fieldFault(409, field, `Another ${kind} has the ${field} "${value}".`);
    taken.add(value.toLowerCase());
  }
}

/** Removing a station or product takes its orders too, so the caller must have said that it means to. */
export function checkNoOrders(name: string, orders: number): void {
  if (orders === 0) return;
  const count = orders === 1 ? "1 order" : `${orders.toLocaleString("en")} orders`;
  throw new HttpError(409, `${name} has ${count}, which would be removed with it.`, { orders });
}

export const listNames = (records: { name: string }[]) => listText(records.map(({ name }) => name));
