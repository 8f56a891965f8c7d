"use client";

import { keepPreviousData, useMutation } from "@tanstack/react-query";
import clsx from "clsx";
import { ChartColumn, Download, X } from "lucide-react";
import { useCompany, useToday } from "@/components/shell";
import {
  Button,
  EmptyState,
  ErrorState,
  Input,
  LoadingState,
  Menu,
  MenuItem,
  MenuLabel,
  MenuSeparator,
  messageOf,
  Notice,
  Page,
  Segmented,
  Select,
  toast,
} from "@/components/ui";
import { setInAddress } from "@/lib/client/address";
import { addressOf } from "@/lib/client/api";
import { download } from "@/lib/client/download";
import { formatCount } from "@/lib/client/format";
import { useRead } from "@/lib/client/reads";
import { isDay } from "@/lib/domain/model/calendar";
import { DIMENSIONS, type Report, type Scope } from "@/lib/domain/reports/report";
import { DeliveryList } from "./delivery-list";
import { figuresIn } from "./figures";
import { ReportChart } from "./report-chart";
import { ReportTable, Totals } from "./summary";
import { BY, type By, leadDown, periodsOn, useView } from "./view";

const BY_OPTIONS = BY.map((value) => ({ value, label: value[0].toUpperCase() + value.slice(1) }));
const FORMATS = [
  { format: "xlsx", label: "workbook" },
  { format: "csv", label: "CSV" },
] as const;

function Period({ scope }: { scope: Scope }) {
  const periods = periodsOn(useToday());
  const current = Object.keys(periods).find(
    (name) => periods[name].from === scope.from && periods[name].to === scope.to,
  );
  const options = [...Object.keys(periods), ...(current ? [] : ["Other days"])].map((name) => ({
    value: name,
    label: name,
  }));
  // A date that is half typed is none, and must not be written back into its box.
  const box = (name: "from" | "to", label: string) => (
    <Input
      type="date"
      aria-label={label}
      className="w-36 max-sm:grow"
      ref={(input) => {
        if (input && input !== document.activeElement) input.value = scope[name];
      }}
      onChange={({ target }) =>
        isDay(target.value) && setInAddress({ from: scope.from, to: scope.to, [name]: target.value })
      }
    />
  );
  return (
    <>
      {box("from", "First day")}
      {box("to", "Last day")}
      <Select
        aria-label="Period"
        className="w-36 max-sm:grow"
        options={options}
        value={current ?? "Other days"}
        onChange={(name) => periods[name] && setInAddress(periods[name])}
      />
    </>
  );
}

function Exports({ scope, by }: { scope: Scope; by: By }) {
  const saving = useMutation({
    mutationFn: download,
    onError: (error) => toast.error(`Nothing was exported. ${messageOf(error)}`),
  });
  return (
    <Menu
      trigger={
        <Button icon={Download} busy={saving.isPending}>
          Export
        </Button>
      }
    >
      {FORMATS.map(({ format, label }) => (
        <MenuItem
          key={format}
          onSelect={() => saving.mutate(addressOf("GET /api/reports/export", { query: { ...scope, by, format } }))}
        >
          This report as {label}
        </MenuItem>
      ))}
      <MenuSeparator />
      <MenuLabel>One line for each confirmed delivery</MenuLabel>
      {FORMATS.map(({ format, label }) => (
        <MenuItem
          key={format}
          onSelect={() => saving.mutate(addressOf("GET /api/reports/invoice", { query: { ...scope, format } }))}
        >
          Invoice lines as {label}
        </MenuItem>
      ))}
    </Menu>
  );
}

/** Why an actual figure may be below its planned one, other than that less was done. */
function Gaps({ report }: { report: Report }) {
  const { openDeliveries: open, untimedDeliveries: untimed } = report.total.actual;
  const count = (number: number) => formatCount(number, "delivery", "deliveries");
  if (open + untimed === 0) return null;
  return (
    <Notice>
      {open > 0 && `Actual figures lack ${count(open)} that nobody has reported yet. `}
      {untimed > 0 && `Actual hours lack ${count(untimed)} on trips whose times are not all in.`}
    </Notice>
  );
}

export function ReportsScreen() {
  const { scope, by, figure: asked } = useView();
  const figures = figuresIn(useCompany().currency);
  const figure = figures.find(({ key }) => key === asked) ?? figures[0];
  const isInOrder = scope.from <= scope.to;
  const query = { ...scope, by: by === "delivery" ? "month" : by } as const;
  const options = { placeholderData: keepPreviousData, enabled: isInOrder, gcTime: 0 };
  const { data: report, error, refetch, isPlaceholderData } = useRead("GET /api/reports", { query }, options);

  function content() {
    if (!isInOrder) return <Notice tone="warn">The last day is before the first.</Notice>;
    if (error) return <ErrorState error={error} onRetry={refetch} />;
    if (!report) return <LoadingState />;
    if (report.rows.length === 0)
      return (
        <EmptyState icon={ChartColumn} title="No deliveries on these days">
          Publish a plan or report a delivery, and it shows here. Or choose other days.
        </EmptyState>
      );
    const onPick = (id: string) => leadDown(scope, report.by, id);
    return (
      <div aria-busy={isPlaceholderData} className={clsx("flex flex-col gap-3", isPlaceholderData && "opacity-60")}>
        <Totals total={report.total} figures={figures} chosen={by === "delivery" ? undefined : figure} />
        <Gaps report={report} />
        {by === "delivery" ? (
          <DeliveryList key={JSON.stringify(scope)} scope={scope} />
        ) : (
          <>
            <ReportChart report={report} figure={figure} onPick={onPick} />
            <ReportTable key={report.by} report={report} figures={figures} onPick={onPick} />
          </>
        )}
      </div>
    );
  }
  const choose = (by: By) => setInAddress({ by });
  const actions = (
    <>
      <Period scope={scope} />
      <Exports scope={scope} by={by} />
    </>
  );
  return (
    <Page
      title="Reports"
      description="What was reported, beside what was published. A row leads to its deliveries."
      actions={actions}
    >
      <div className="flex flex-wrap items-center gap-2">
        <span className="text-muted">By</span>
        <span className="flex max-sm:hidden">
          <Segmented label="By" options={BY_OPTIONS} value={by} onChange={choose} />
        </span>
        <Select aria-label="By" className="w-36 sm:hidden" options={BY_OPTIONS} value={by} onChange={choose} />
        {DIMENSIONS.filter((dimension) => scope[dimension]).map((dimension) => (
          <Button
            key={dimension}
            size="sm"
            icon={X}
            title={`Show every ${dimension}`}
            onClick={() => setInAddress({ [dimension]: undefined })}
          >
            Only {report?.only[dimension] ?? `one ${dimension}`}
          </Button>
        ))}
      </div>
      {content()}
    </Page>
  );
}
