import { confirm, toast } from "@/components/ui";
import { call } from "@/lib/client/api";
import { listText } from "@/lib/domain/model/words";
import type { Scenario } from "@/lib/domain/scenarios/scenario";

const NAMES_SHOWN = 12;

/** Says exactly what would happen to the live fleet, and does it only after a yes. */
export async function adoptAfterAsking({ id, name, adoptedAt }: Scenario): Promise<void> {
  const { added, changed, retired, token } = await call("GET /api/scenarios/{id}/adoption", { id });
  const effects = Object.entries({ Adds: added, Changes: changed, "Takes out of service": retired }).filter(
    ([, trucks]) => trucks.length > 0,
  );
  if (effects.length === 0) {
    toast.info("This scenario's fleet is the same as the live one, so there is nothing to adopt.");
    return;
  }
  const description = (
    <>
      {effects.map(([effect, trucks]) => (
        <span key={effect} className="mt-1 block text-ink">
          <b className="font-semibold">{effect}:</b> {listText(trucks, NAMES_SHOWN)}
        </span>
      ))}
      {adoptedAt && (
        <span className="mt-2 block text-warn">It has been adopted before, and would apply once more.</span>
      )}
      <span className="mt-2 block">
        New plans use this fleet. Orders, prices, terminals and saved plans stay as they are.
      </span>
    </>
  );
  if (!(await confirm({ title: `Adopt the fleet of ${name}?`, description, action: "Adopt the fleet" }))) return;
  await call("POST /api/scenarios/{id}/adoption", { id, body: { token } });
  toast.success(`The live fleet is now that of ${name}`);
}
