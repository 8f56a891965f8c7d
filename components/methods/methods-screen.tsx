"use client";

import { useQuery } from "@tanstack/react-query";
import { useSearchParams } from "next/navigation";
import { useMemo } from "react";
import { useDay } from "@/components/shell";
import { Button, EmptyState, ErrorState, LoadingState, Page, Select } from "@/components/ui";
import { setInAddress } from "@/lib/client/address";
import { call } from "@/lib/client/api";
import { formatDay } from "@/lib/client/format";
import { plansApi } from "@/lib/client/plans";
import { keyOf } from "@/lib/client/reads";
import { EXAMPLES } from "@/lib/engine/methods/examples";
import { ProblemComparison } from "./problem-comparison";

const THE_DAY = "day";
const FIRST_EXAMPLE = "singapore-tight";

const choose = (example: string) =>
  setInAddress({ example: example === THE_DAY ? undefined : example, nearest: undefined });

export function MethodsScreen() {
  const day = useDay();
  const asked = useSearchParams().get("example") ?? THE_DAY;
  const chosen = Object.hasOwn(EXAMPLES, asked) ? asked : THE_DAY;
  const example = useMemo(() => (chosen === THE_DAY ? undefined : EXAMPLES[chosen].make()), [chosen]);
  const options = [
    { value: THE_DAY, label: `Your orders for ${formatDay(day)}` },
    ...Object.entries(EXAMPLES).map(([value, { name }]) => ({ value, label: name })),
  ];
  return (
    <Page
      title="Compare methods"
      description="Ullage's optimiser beside the research papers' own methods, with equal time. Nothing here changes a plan."
      actions={<Select aria-label="Problem" options={options} value={chosen} onChange={choose} className="w-72" />}
    >
      {example ? <ProblemComparison key={chosen} problem={example} /> : <DayComparison key={day} day={day} />}
    </Page>
  );
}

function DayComparison({ day }: { day: string }) {
  const { data, error, refetch } = useQuery({
    queryKey: keyOf("GET /api/days/{day}/problem", day, "with its plan"),
    queryFn: ({ signal }) =>
      Promise.all([call("GET /api/days/{day}/problem", { day }, { signal }), plansApi.load(day, "fuel", signal)]),
    // Results belong to the problem that they were run on, so it is read once for each visit.
    staleTime: Infinity,
    gcTime: 0,
  });
  if (!data) return error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />;

  const [problem, saved] = data;
  const toExample = <Button onClick={() => choose(FIRST_EXAMPLE)}>Try a paper's example</Button>;
  if (problem.orders.length === 0) {
    return (
      <EmptyState title={`There are no orders for ${formatDay(day)}`} actions={toExample}>
        Choose another day, or compare the methods on an example.
      </EmptyState>
    );
  }
  return (
    <ProblemComparison
      problem={problem}
      saved={saved ? { id: "saved", name: "The saved plan", problem: saved.problem, plan: saved.plan } : undefined}
      toExample={toExample}
    />
  );
}
