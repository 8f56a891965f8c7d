import { SlidersHorizontal } from "lucide-react";
import { useCompany } from "@/components/shell";
import { Button } from "@/components/ui";
import { formatMoney } from "@/lib/client/format";
import { sum } from "@/lib/domain/evaluate/context";
import type { CostParts, FuelEvaluation } from "@/lib/domain/evaluate/report";
import { wholeLitres as roundToAddUp } from "@/lib/domain/evaluate/whole-litres";
import { openDialog } from "./store";

const PARTS: { part: keyof CostParts; name: string; isPenalty?: boolean }[] = [
  { part: "fixed", name: "Trucks used" },
  { part: "distance", name: "Distance" },
  { part: "hours", name: "Hours worked" },
  { part: "trips", name: "Trips" },
  { part: "outsourcing", name: "Carriers" },
  { part: "shortfall", name: "Shortfall", isPenalty: true },
  { part: "lateness", name: "Lateness", isPenalty: true },
  { part: "waiting", name: "Waiting", isPenalty: true },
  { part: "dissatisfaction", name: "Missed due times", isPenalty: true },
];

function Parts({ title, rows }: { title: string; rows: { name: string; amount: number; isPenalty?: boolean }[] }) {
  const { currency } = useCompany();
  const total = sum(rows, ({ amount }) => amount);
  return (
    <tbody>
      <tr className="font-semibold">
        <th scope="row" colSpan={2} className="border-b pt-2 pb-1 text-left">
          {title}
        </th>
        <td className="border-b pt-2 pb-1 text-right">{formatMoney(total, currency, 2)}</td>
      </tr>
      {rows.map(({ name, amount, isPenalty }) => (
        <tr key={name}>
          <th scope="row" className="whitespace-nowrap py-1 text-left font-normal">
            {name}
          </th>
          <td className="w-full px-3">
            <span
              className={`block h-1.5 min-w-0.5 rounded-full ${isPenalty ? "bg-warn" : "bg-accent"}`}
              style={{ width: `${(100 * amount) / total}%` }}
            />
          </td>
          <td className="text-right">{formatMoney(amount, currency, 2)}</td>
        </tr>
      ))}
    </tbody>
  );
}

export function CostBreakdown({ evaluation: { costParts } }: { evaluation: FuelEvaluation }) {
  const rowsOf = (isPenalty?: boolean) => {
    const parts = PARTS.filter((part) => part.isPenalty === isPenalty);
    const cents = roundToAddUp(parts.map(({ part }) => costParts[part] * 100));
    return parts.map((part, index) => ({ ...part, amount: cents[index] / 100 })).filter(({ amount }) => amount > 0);
  };
  const penalties = rowsOf(true);
  return (
    <div className="flex w-80 max-w-full flex-col gap-2">
      <table className="w-full text-xs">
        <caption className="text-left font-semibold text-sm">What the plan costs</caption>
        <Parts title="Running cost" rows={rowsOf()} />
        {costParts.fuel > 0 && (
          <Parts title="Fuel, above its cheapest price" rows={[{ name: "Dearer terminals", amount: costParts.fuel }]} />
        )}
        {penalties.length > 0 && <Parts title="Penalties" rows={penalties} />}
      </table>
      {penalties.length > 0 && (
        <p className="text-2xs text-muted">
          Penalties are not money spent, but the price that your goals put on these.
        </p>
      )}
      <Button size="sm" icon={SlidersHorizontal} className="self-start" onClick={() => openDialog({ kind: "goals" })}>
        Goals…
      </Button>
    </div>
  );
}
