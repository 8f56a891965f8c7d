import { SlidersHorizontal } from "lucide-react";
import { useCompany } from "@/components/shell";
import { Button } from "@/components/ui";
import { formatMoney } from "@/lib/client/format";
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

export function CostBreakdown({ evaluation: { costParts, summary } }: { evaluation: FuelEvaluation }) {
  const { currency } = useCompany();
  const cents = roundToAddUp(PARTS.map(({ part }) => costParts[part] * 100));
  const rows = PARTS.map((part, index) => ({ ...part, amount: cents[index] / 100 })).filter(({ amount }) => amount > 0);
  return (
    <div className="flex w-80 max-w-full flex-col gap-2">
      <table className="w-full text-xs">
        <caption className="pb-1 text-left font-semibold text-sm">What the plan costs</caption>
        <tbody>
          {rows.map(({ name, amount, isPenalty }) => (
            <tr key={name}>
              <th scope="row" className="whitespace-nowrap py-1 text-left font-normal">
                {name}
                {isPenalty && " *"}
              </th>
              <td className="w-full px-3">
                <span
                  className={`block h-1.5 min-w-0.5 rounded-full ${isPenalty ? "bg-warn" : "bg-accent"}`}
                  style={{ width: `${(100 * amount) / summary.cost}%` }}
                />
              </td>
              <td className="text-right">{formatMoney(amount, currency, 2)}</td>
            </tr>
          ))}
        </tbody>
        <tfoot className="border-t font-semibold">
          <tr>
            <th scope="row" colSpan={2} className="pt-1.5 text-left">
              Total
            </th>
            <td className="pt-1.5 text-right">{formatMoney(summary.cost, currency, 2)}</td>
          </tr>
        </tfoot>
      </table>
      {rows.some((row) => row.isPenalty) && (
        <p className="text-2xs text-muted">* Not money spent, but the price that your goals put on it.</p>
      )}
      <Button size="sm" icon={SlidersHorizontal} className="self-start" onClick={() => openDialog({ kind: "goals" })}>
        Goals…
      </Button>
    </div>
  );
}
