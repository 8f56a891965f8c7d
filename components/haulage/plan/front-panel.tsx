import { Scale } from "lucide-react";
import { CartesianGrid, Line, LineChart, ReferenceDot, ResponsiveContainer, Tooltip, XAxis, YAxis } from "recharts";
import { useCompany } from "@/components/shell";
import { Badge, Button, CHART, type Column, EmptyState, LoadingState, Table } from "@/components/ui";
import { formatChange, formatCount, formatMoney, formatNumber } from "@/lib/client/format";
import { useMay } from "@/lib/client/session";
import type { HaulageProblem } from "@/lib/domain/model/haulage";
import type { HaulagePlan } from "@/lib/domain/model/haulage-plan";
import { haulageChanges } from "@/lib/engine/haulage/changes";
import { viewOf } from "../view";
import { compareFleets } from "./searches";
import { COMPARING, session, useDayState } from "./store";

function FrontChart({ plans, current }: { plans: HaulagePlan[]; current?: HaulagePlan }) {
  const { currency } = useCompany();
  const money = (amount: unknown) => formatMoney(Number(amount), currency);
  return (
    <div className="shrink-0 px-3 pt-2">
      <ResponsiveContainer height={170}>
        <LineChart
          data={plans.map(({ summary }) => summary).reverse()}
          margin={{ top: 10, right: 14, bottom: 0, left: 0 }}
          title="Cost against the number of trucks"
        >
          <CartesianGrid {...CHART.grid} />
          <XAxis
            {...CHART.axis}
            dataKey="trucks"
            type="number"
            allowDecimals={false}
            domain={[0, "dataMax"]}
            ticks={plans.map(({ summary }) => summary.trucks).reverse()}
            interval="equidistantPreserveStart"
            height={34}
            label={{ value: "Trucks", position: "insideBottom", ...CHART.axis.tick }}
          />
          <YAxis {...CHART.axis} domain={["auto", "auto"]} tickFormatter={money} width={58} />
          <Tooltip
            {...CHART.tooltip}
            formatter={money}
            labelFormatter={(trucks) => formatCount(Number(trucks), "truck")}
          />
          <Line name="Cost" dataKey="cost" stroke={CHART.accent} strokeWidth={2} isAnimationActive={false} />
          {current && (
            <ReferenceDot
              x={current.summary.trucks}
              y={current.summary.cost}
              r={8}
              fill={CHART.good}
              stroke="none"
              ifOverflow="extendDomain"
            />
          )}
        </LineChart>
      </ResponsiveContainer>
    </div>
  );
}

/** The cheapest plan for each number of trucks, down to none, to choose the day's plan from. */
export function FrontPanel({ live }: { live?: HaulageProblem }) {
  const { currency } = useCompany();
  const mayPlan = useMay("plans");
  const running = useDayState(({ run }) => run?.label);
  const current = useDayState(({ shown }) => shown?.plan);
  const kept = useDayState((state) => state.front);
  const front = kept && live && haulageChanges(kept.problem, live).length === 0 ? kept : undefined;
  const compare = (label: string, size?: "sm") => (
    <Button
      size={size}
      busy={running === COMPARING}
      disabled={!live || running !== undefined}
      onClick={() => live && compareFleets(live)}
    >
      {label}
    </Button>
  );
  if (!front && running === COMPARING) return <LoadingState label="Planning with each number of trucks…" />;
  if (!front) {
    return (
      <EmptyState icon={Scale} title="What would fewer trucks cost?" actions={compare("Compare fleet sizes")}>
        See the cheapest plan for each number of trucks, down to none, and choose one.
      </EmptyState>
    );
  }

  const [cheapest] = front.plans;
  const money = (amount: number) => formatMoney(amount, currency);
  const isCurrent = ({ routes }: HaulagePlan) => JSON.stringify(routes) === JSON.stringify(current?.routes);
  function choose(plan: HaulagePlan, problem: HaulageProblem) {
    session.adopt("Choose a fleet size", viewOf({ problem, plan }));
    useDayState.setState({ mostTrucks: plan === cheapest ? undefined : plan.summary.trucks });
  }
  const columns: Column<HaulagePlan>[] = [
    { header: "Trucks", align: "right", cell: ({ summary }) => formatNumber(summary.trucks) },
    { header: "By carrier", align: "right", cell: ({ outsourced }) => formatNumber(outsourced.length) },
    { header: "Cost", align: "right", cell: ({ summary }) => money(summary.cost) },
    {
      header: "Extra",
      align: "right",
      cell: (plan) => (plan === cheapest ? "Cheapest" : formatChange(plan.summary.cost - cheapest.summary.cost, money)),
    },
    {
      header: "Choice",
      hideHeader: true,
      align: "right",
      cell: (plan) =>
        isCurrent(plan) ? (
          <Badge tone="good">Chosen</Badge>
        ) : (
          mayPlan && (
            <Button
              size="sm"
              disabled={running !== undefined}
              aria-label={`Choose the plan with ${formatCount(plan.summary.trucks, "truck")}`}
              onClick={() => choose(plan, front.problem)}
            >
              Choose
            </Button>
          )
        ),
    },
  ];
  return (
    <>
      <FrontChart plans={front.plans} current={current} />
      <Table
        dense
        label="Plans by number of trucks"
        rows={front.plans}
        columns={columns}
        rowKey={({ summary }) => String(summary.trucks)}
        className="flex-1"
      />
      <p className="flex shrink-0 items-center justify-between gap-2 border-t px-3 py-1.5 text-2xs text-muted">
        A larger fleet is listed only if it is cheaper.
        {compare("Compare again", "sm")}
      </p>
    </>
  );
}
