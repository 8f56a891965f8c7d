import { useSearchParams } from "next/navigation";
import { type ReactNode, useEffect, useMemo, useRef } from "react";
import { Button, Card, EmptyState, Notice, Select } from "@/components/ui";
import { setInAddress } from "@/lib/client/address";
import type { FuelProblem } from "@/lib/domain/model/fuel";
import { listText } from "@/lib/domain/model/words";
import { nearestDay } from "@/lib/engine/methods/nearest-day";
import { FUEL_METHODS, type FuelMethod, unhandledBy } from "@/lib/engine/methods/refusals";
import { Comparison } from "./comparison";
import { CONTENDERS, ContenderName } from "./contenders";
import type { MeasuredPlan } from "./lin-measures";

const showNearest = (method?: FuelMethod) => setInAddress({ nearest: method });
const nearestName = (method: FuelMethod) => `Nearest day for ${CONTENDERS[method].name}`;

interface ProblemComparisonProps {
  problem: FuelProblem;
  saved?: MeasuredPlan;
  /** A way out, offered when no method applies. */
  toExample?: ReactNode;
}

/** The methods that apply to a problem, or one that does not on the nearest day that it can solve. */
export function ProblemComparison({ problem, saved, toExample }: ProblemComparisonProps) {
  const verdicts = useMemo(
    () => FUEL_METHODS.map((method) => ({ method, unhandled: unhandledBy(method, problem) })),
    [problem],
  );
  const refusing = verdicts.filter(({ unhandled }) => unhandled.length > 0);
  const applying = verdicts.filter(({ unhandled }) => unhandled.length === 0).map(({ method }) => method);
  const asked = useSearchParams().get("nearest");
  const nearest = refusing.find(({ method }) => method === asked)?.method;
  if (nearest)
    return <NearestComparison real={problem} method={nearest} choices={refusing.map(({ method }) => method)} />;

  const toNearest = <Button onClick={() => showNearest(refusing[0].method)}>Compare on a simpler day</Button>;
  return (
    <>
      {applying.length === 0 && (
        <Notice
          actions={
            <>
              {toNearest}
              {toExample}
            </>
          }
        >
          This day has rules that none of the papers' methods can handle. Each can run on the nearest day without them.
        </Notice>
      )}
      <Comparison problem={problem} methods={applying} saved={saved}>
        {refusing.length > 0 && (
          <Card
            title="Methods that do not apply"
            description="A method never runs on a problem with a rule that it would ignore."
          >
            <ul className="grid items-baseline gap-x-6 gap-y-3 sm:grid-cols-[auto_1fr_auto]">
              {refusing.map(({ method, unhandled }) => (
                <li key={method} className="col-span-full grid grid-cols-subgrid items-baseline gap-y-1">
                  <ContenderName method={method} />
                  <p className="text-muted">It cannot handle {listText(unhandled, Infinity)}.</p>
                  <Button
                    size="sm"
                    className="w-fit"
                    aria-label={nearestName(method)}
                    onClick={() => showNearest(method)}
                  >
                    Nearest day
                  </Button>
                </li>
              ))}
            </ul>
          </Card>
        )}
      </Comparison>
    </>
  );
}

/** Its plans stay in this component's state. The saved plan is not shown beside them, since it kept more rules. */
function NearestComparison({
  real,
  method,
  choices,
}: {
  real: FuelProblem;
  method: FuelMethod;
  choices: FuelMethod[];
}) {
  const { problem, changes } = useMemo(() => nearestDay(method, real), [method, real]);
  const choice = useRef<HTMLDivElement>(null);
  // The button that led here is gone, and may have been far down the page.
  useEffect(() => choice.current?.querySelector("select")?.focus(), []);
  const options = choices.map((value) => ({ value, label: nearestName(value) }));
  return (
    <>
      <div ref={choice} className="flex flex-wrap gap-2">
        <Select<FuelMethod>
          aria-label="Simpler day"
          options={options}
          value={method}
          onChange={showNearest}
          className="w-72"
        />
        <Button onClick={() => showNearest()}>Back to the real rules</Button>
      </div>
      <Card title="What was changed" description={`Ullage and ${CONTENDERS[method].name} both solve this simpler day.`}>
        <ul aria-label="What was changed" className="list-disc gap-x-10 pl-4 lg:columns-2">
          {changes.map((change) => (
            <li key={change} className="break-inside-avoid break-words">
              {change}
            </li>
          ))}
        </ul>
        <Notice tone="warn">
          These plans are not for driving. They cannot be saved or published, and their costs are not the real day's.
        </Notice>
      </Card>
      {problem.orders.length > 0 ? (
        <Comparison key={method} problem={problem} methods={[method]} />
      ) : (
        <EmptyState title="No orders are left on this simpler day">Choose another method.</EmptyState>
      )}
    </>
  );
}
