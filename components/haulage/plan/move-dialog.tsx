import { useMemo } from "react";
import { useCompany } from "@/components/shell";
import { Button, type Column, Dialog, Swatch, Table, toast } from "@/components/ui";
import { formatChange, formatMoney } from "@/lib/client/format";
import { listText } from "@/lib/domain/model/words";
import { type Move, Mover, type Obstacle } from "@/lib/engine/haulage/moves";
import { describeTask, trailerName, type View, viewOf } from "../view";
import { session } from "./store";

/** A truck, or with none the carrier, and what giving it the job would mean. */
interface Option {
  truck?: string;
  move: Move | Obstacle;
}

const orderOf = ({ move }: Option) =>
  typeof move === "string" ? [2, 0] : [Math.sign(move.displaced.length), move.costChange];

/** Every truck but the job's own, and the carrier: first what disturbs no other job, cheapest first. */
function optionsFor({ problem, plan, truckOf }: View, job: string): Option[] {
  const mover = new Mover(problem, plan);
  const own = truckOf.get(job);
  const options: Option[] = problem.trucks
    .filter(({ id }) => id !== own)
    .map(({ id }) => ({ truck: id, move: mover.toTruck(job, id) }));
  if (own !== undefined) options.push({ move: mover.toCarrier(job) });
  return options.sort((a, b) => orderOf(a)[0] - orderOf(b)[0] || orderOf(a)[1] - orderOf(b)[1]);
}

export function MoveDialog({ view, job, onClose }: { view: View; job: string; onClose(): void }) {
  const { currency } = useCompany();
  const options = useMemo(() => optionsFor(view, job), [view, job]);
  const task = view.tasks.get(job);
  if (!task) return null;
  const whoIs = (truck?: string) => (truck === undefined ? "a carrier" : view.truckName(truck));
  const displacedText = ({ displaced }: Move) =>
    `${listText(displaced.map(view.jobName))} ${displaced.length === 1 ? "goes" : "go"} to a carrier as a result.`;

  function apply(move: Move, truck?: string) {
    session.adopt(`Move ${view.jobName(job)}`, viewOf({ problem: view.problem, plan: move.plan() }));
    toast.success(`Moved ${view.jobName(job)} to ${whoIs(truck)}.`, {
      description: move.displaced.length > 0 ? displacedText(move) : undefined,
    });
    onClose();
  }

  const noteOn = ({ truck, move }: Option) => {
    if (move === "time") return "It cannot fit this job into its day.";
    if (move === "trailer") return `It has time, but no ${trailerName(task.trailer)} trailer is free.`;
    if (move.displaced.length > 0) return <span className="text-warn">{displacedText(move)}</span>;
    return truck !== undefined && !view.routes.has(truck) ? "Puts one more truck on the road." : "";
  };

  const columns: Column<Option>[] = [
    {
      header: "To",
      cell: ({ truck }) => (
        <span className="flex items-center gap-1.5 font-medium">
          {truck !== undefined && <Swatch colour={view.colourOf(truck)} />}
          {truck === undefined ? "Carrier" : view.truckName(truck)}
        </span>
      ),
    },
    { header: "Note", cell: noteOn, className: "text-muted text-xs" },
    {
      header: "Day's cost",
      align: "right",
      cell: ({ move }) =>
        typeof move !== "string" && formatChange(move.costChange, (amount) => formatMoney(amount, currency)),
    },
    {
      header: "Action",
      hideHeader: true,
      align: "right",
      cell: ({ truck, move }) =>
        typeof move !== "string" && (
          <Button size="sm" aria-label={`Move to ${whoIs(truck)}`} onClick={() => apply(move, truck)}>
            Move
          </Button>
        ),
    },
  ];
  const route = `${view.siteName(task.from)} → ${view.siteName(task.to)}`;
  return (
    <Dialog
      title={`Move ${view.jobName(job)}`}
      description={`${describeTask(task)} · ${route}. It is now with ${whoIs(view.truckOf.get(job))}.`}
      onClose={onClose}
    >
      <Table
        label="Where the job can go"
        rows={options}
        columns={columns}
        rowKey={({ truck }) => truck ?? ""}
        className="max-h-[60dvh]"
      />
    </Dialog>
  );
}
