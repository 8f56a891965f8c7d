import { type Column, confirm, Table, toast } from "@/components/ui";
import { call } from "@/lib/client/api";
import { listText } from "@/lib/domain/model/words";
import type { Adoption } from "@/lib/domain/scenarios/adoption";
import type { Scenario } from "@/lib/domain/scenarios/scenario";

const NAMES_SHOWN = 12;

const COLUMNS: Column<Adoption["details"][number]>[] = [
  { header: "Truck", cell: ({ truck }) => truck },
  { header: "What", cell: ({ field }) => field },
  { header: "Now", cell: ({ before = "New truck" }) => before, className: "text-muted" },
  { header: "After", cell: ({ after }) => after },
];

/** Says exactly what would happen to the live fleet, and does it only after a yes. */
export async function adoptAfterAsking({ id, name, adoptedAt }: Scenario): Promise<void> {
  const { added, changed, retired, details, token } = await call("GET /api/scenarios/{id}/adoption", { id });
  const effects = Object.entries({ Adds: added, Changes: changed, "Takes out of service": retired }).filter(
    ([, trucks]) => trucks.length > 0,
  );
  if (effects.length === 0) {
    toast.info(
      adoptedAt
        ? "This scenario has been adopted. To make its changes once more, adopt a copy of it."
        : "This scenario's fleet is the same as the live one, so there is nothing to adopt.",
    );
    return;
  }
  const description = (
    <>
      {effects.map(([effect, trucks]) => (
        <span key={effect} className="mt-1 block text-ink">
          <b className="font-semibold">{effect}:</b> {listText(trucks, NAMES_SHOWN)}
        </span>
      ))}
      <span className="mt-2 block">
        New plans use this fleet. Orders, prices, terminals and saved plans stay as they are.
      </span>
    </>
  );
  const table = details.length > 0 && (
    <Table
      dense
      label="Old and new values"
      rows={details}
      columns={COLUMNS}
      rowKey={({ truck, field }) => `${truck} ${field}`}
      className="max-h-80"
    />
  );
  if (
    !(await confirm({ title: `Adopt the fleet of ${name}?`, description, details: table, action: "Adopt the fleet" }))
  )
    return;
  await call("POST /api/scenarios/{id}/adoption", { id, body: { token } });
  toast.success(`The live fleet is now that of ${name}`);
}
