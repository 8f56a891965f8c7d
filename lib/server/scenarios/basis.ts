import { createHash } from "node:crypto";
import { InputError } from "../../domain/model/input-error";
import type { Basis, BasisQuery } from "../../domain/scenarios/basis";
import { daysIn, rangeFault } from "../../domain/scenarios/scenario";
import { listCarriers } from "../carriers/carriers";
import { listTruckTypes } from "../company/truck-types";
import { db } from "../db/client";
import { problemWithoutTravel } from "../plans/day-problem";
import { getTravelSettings } from "../travel/travel-settings";
import { listScenarios } from "./scenarios";

/** What a part of a problem is to a user. Any other is one of the rules. */
const KINDS: Record<string, string> = {
  orders: "orders",
  trucks: "trucks",
  drivers: "drivers",
  sites: "sites",
  products: "products",
};

/** It is taken from the days' problems themselves, so it changes exactly when something that a study reads does. */
export async function basisOf(of: BasisQuery): Promise<Basis> {
  const fault = rangeFault(of);
  if (fault) throw new InputError(`to: ${fault}`);
  const hashes = new Map<string, ReturnType<typeof createHash>>();
  const add = (kind: string, value: unknown) =>
    hashes.set(kind, (hashes.get(kind) ?? createHash("sha256")).update(JSON.stringify(value ?? null)));

  for (const day of daysIn(of)) {
    for (const [part, value] of Object.entries(await problemWithoutTravel(day)))
      add(KINDS[part] ?? "goals and rules", value);
  }
  // A digest of the address would let anyone test guesses at it.
  const { source, detour, speedKmh, slowdown } = await getTravelSettings();
  add("distances", [source, detour, speedKmh, slowdown]);
  if (source === "table") add("distances", await db().distanceTable.findFirst({ select: { importedAt: true } }));
  // Their prices join a problem with its distances.
  for (const carrier of await listCarriers()) if (carrier.inService) add("carriers", carrier);
  const ids = of.scenarios?.split(",") ?? [];
  const scenarios = (await listScenarios()).filter(({ id }) => ids.includes(id));
  add(
    "scenarios",
    scenarios.map(({ changes, adopted }) => [changes, adopted]),
  );
  if (of.catalogue) add("truck types", await listTruckTypes());
  return {
    of,
    digests: Object.fromEntries([...hashes].map(([kind, hash]) => [kind, hash.digest("hex").slice(0, 16)])),
  };
}
