"use client";

import { Container } from "lucide-react";
import { useMemo, useState } from "react";
import { useCompany, useDay } from "@/components/shell";
import { type Column, EmptyState, Table } from "@/components/ui";
import { formatDay, formatMoney, formatWindow } from "@/lib/client/format";
import { useContainerJobs, useHaulageSites } from "@/lib/client/queries";
import type { Task } from "@/lib/domain/model/haulage";
import { type ContainerJobRecord, taskOn } from "@/lib/domain/model/haulage-records";
import { describeTask } from "../view";
import { JobDialog } from "./job-dialog";
import { RecordsPage } from "./records-page";

type Row = { job: ContainerJobRecord; task: Task };

function otherLegOf({ legs }: ContainerJobRecord, day: string): string {
  const other = legs.find((leg) => leg.day !== day);
  if (!other) return "";
  return `${other.day < day ? "Came" : "Leaves"} ${formatDay(other.day)}`;
}

export function JobsScreen() {
  const day = useDay();
  const { currency } = useCompany();
  const queries = [useContainerJobs(day), useHaulageSites()] as const;
  const [{ data: jobs }, { data: sites }] = queries;
  const [editing, setEditing] = useState<{ job?: ContainerJobRecord }>();
  const sitesById = useMemo(() => new Map(sites?.map((site) => [site.id, site])), [sites]);
  const rows = useMemo(
    () =>
      (jobs ?? []).flatMap((job): Row[] => {
        const task = taskOn(day, job, sitesById);
        return task ? [{ job, task }] : [];
      }),
    [jobs, day, sitesById],
  );
  const windowColumn = (header: string, field: "pickup" | "delivery"): Column<Row> => ({
    header,
    className: "max-md:hidden",
    value: ({ task }) => task[field] && formatWindow(...task[field]),
  });
  const columns: Column<Row>[] = [
    { header: "Job", className: "whitespace-nowrap font-medium", value: ({ job }) => job.reference },
    { header: "This day's move", className: "max-sm:hidden", value: ({ task }) => describeTask(task) },
    { header: "From", value: ({ task }) => sitesById.get(task.from)?.name },
    { header: "To", value: ({ task }) => sitesById.get(task.to)?.name },
    windowColumn("Pick up", "pickup"),
    windowColumn("Deliver", "delivery"),
    { header: "At the customer", className: "text-muted max-lg:hidden", value: ({ job }) => otherLegOf(job, day) },
    {
      header: "Carrier's price",
      align: "right",
      className: "max-sm:hidden",
      value: ({ task }) => task.outsourcePrice,
      cell: ({ task }) => formatMoney(task.outsourcePrice, currency, 2),
    },
  ];
  return (
    <RecordsPage
      title={`Container jobs on ${formatDay(day)}`}
      description="Enter a job once. An import or export comes up again on the day of its second leg."
      queries={[...queries]}
      sheet={{ table: "haulage-jobs", noun: "container jobs", day }}
      permission="orders"
      add={{ label: "Add job", disabled: sites?.length === 0, onClick: () => setEditing({}) }}
    >
      <Table
        label="Container jobs"
        search="Search jobs"
        rows={rows}
        columns={columns}
        rowKey={({ job }) => job.id}
        onRowClick={({ job }) => setEditing({ job })}
        empty={
          <EmptyState icon={Container} title="No jobs on this day">
            {sites?.length === 0
              ? "Add the port, depots and customers under Sites first."
              : "Add an import, an export or an empty move, or import a sheet of them."}
          </EmptyState>
        }
      />
      {editing && sites && (
        <JobDialog job={editing.job} day={day} sites={sites} onClose={() => setEditing(undefined)} />
      )}
    </RecordsPage>
  );
}
