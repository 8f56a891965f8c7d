import { Badge, type Column, Progress, Table } from "@/components/ui";
import { formatChange, formatKm, formatLitres, formatNumber } from "@/lib/client/format";
import type { FuelSummary } from "@/lib/domain/model/fuel-plan";
import { CONTENDERS, type Contender, ContenderName } from "./contenders";
import type { Run } from "./use-comparison";

const percent = (value: number) => `${formatNumber(value, 2)}%`;
const against = (ratio: number) =>
  ratio > 10 ? `${formatNumber(ratio)} times` : formatChange(100 * (ratio - 1), percent);

function Status({ run: { state, plan, method, spent, error } }: { run: Run }) {
  if (state === "running")
    return <Progress value={spent} label={`${CONTENDERS[method].name} is running`} className="w-24" />;
  if (state === "failed") return <span className="text-bad">{error}</span>;
  if (state === "stopped") return <Badge tone="warn">Stopped early</Badge>;
  if (state !== "done")
    return <span className="text-muted">{state === "queued" ? "Waiting its turn" : "Not run yet"}</span>;
  if (plan?.routes.length === 0 && plan.summary.shortLitres > 0 && !plan.proof) {
    return <Badge tone="warn">Found no plan that delivers</Badge>;
  }
  if (!plan?.proof) return <Badge>Done</Badge>;
  const { optimal, bound, gapPercent } = plan.proof;
  if (optimal) return <Badge tone="good">Proven optimal</Badge>;
  if (bound <= 0) return <Badge tone="warn">Not proven: it needs more time</Badge>;
  return <Badge tone="accent">{`Not proven: bound ${formatNumber(bound, 2)}, gap ${percent(gapPercent)}`}</Badge>;
}

function figure(
  header: string,
  key: keyof FuelSummary,
  write: (value: number) => string,
  className?: string,
): Column<Run> {
  return { header, align: "right", className, cell: ({ plan }) => (plan ? write(plan.summary[key]) : "–") };
}

interface ResultsTableProps {
  runs: Run[];
  selected: Contender;
  onSelect(method: Contender): void;
}

export function ResultsTable({ runs, selected, onSelect }: ResultsTableProps) {
  const base = runs.find(({ method }) => method === "auto")?.plan?.summary.cost;
  const columns: Column<Run>[] = [
    { header: "Method", cell: ({ method }) => <ContenderName method={method} withSource /> },
    figure("Cost", "cost", (cost) => formatNumber(cost, 2), "font-medium md:w-32"),
    {
      header: "Against Ullage",
      align: "right",
      className: "md:w-32",
      cell: ({ method, plan }) => (plan && base && method !== "auto" ? against(plan.summary.cost / base) : "–"),
    },
    {
      header: "Short",
      align: "right",
      className: "md:w-28",
      cell: ({ plan }) => {
        const short = plan?.summary.shortLitres;
        return short === undefined ? (
          "–"
        ) : (
          <span className={short >= 0.5 ? "text-bad" : undefined}>{formatLitres(short)}</span>
        );
      },
    },
    figure("Distance", "km", formatKm, "md:w-28"),
    figure("Trucks", "trucks", formatNumber, "md:w-20"),
    figure("Trips", "trips", formatNumber, "md:w-20"),
    { header: "Status", className: "whitespace-nowrap md:w-72 md:pl-8", cell: (run) => <Status run={run} /> },
  ];
  return (
    <Table
      label="Results"
      rows={runs}
      columns={columns}
      rowKey={({ method }) => method}
      selected={selected}
      onRowClick={({ method }) => onSelect(method)}
    />
  );
}
