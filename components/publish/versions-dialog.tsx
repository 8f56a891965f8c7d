"use client";

import { Download, Ellipsis, History, Printer } from "lucide-react";
import { useState } from "react";
import { commit } from "@/components/plan/actions";
import { FUEL_CLASH } from "@/components/plan/conflict";
import { session, useEditable, usePlanStore } from "@/components/plan/store";
import { ExportItems } from "@/components/plans/export-items";
import { ReplacedPlans } from "@/components/plans/replaced-plans";
import { useCompany } from "@/components/shell";
import {
  Button,
  type Column,
  Dialog,
  EmptyState,
  ErrorState,
  IconButton,
  LoadingState,
  Menu,
  MenuItem,
  messageOf,
  Select,
  SubMenu,
  Table,
  toast,
} from "@/components/ui";
import { formatDay, formatInstant, formatLitres, formatMoney } from "@/lib/client/format";
import { paperAddress, plansApi } from "@/lib/client/plans";
import { useVersions } from "@/lib/client/queries";
import type { Judged } from "@/lib/domain/edit/draft";
import type { VersionInfo } from "@/lib/domain/model/saved-plan";
import { Comparison } from "./comparison";
import { useVersion } from "./use-version";

const WORKING = "working";

function Compare({ day, versions, shown }: { day: string; versions: VersionInfo[]; shown: Judged }) {
  const [choice, setChoice] = useState(() => {
    const isPublished = usePlanStore.getState().info?.published?.changedSince === false;
    const [latest, before] = versions.map(({ number }) => String(number));
    return isPublished && before ? { from: before, to: latest } : { from: latest, to: WORKING };
  });
  const numberOf = (value: string) => (value === WORKING ? undefined : Number(value));
  const [from, to] = [useVersion(day, numberOf(choice.from)), useVersion(day, numberOf(choice.to))];
  const [older, newer] = [choice.from === WORKING ? shown : from.data, choice.to === WORKING ? shown : to.data];
  const error = from.error ?? to.error;
  const options = [
    { value: WORKING, label: "The working plan" },
    ...versions.map(({ number }) => ({ value: String(number), label: `Version ${number}` })),
  ];
  return (
    <section aria-label="Comparison" className="flex flex-col gap-3">
      <div className="flex flex-wrap items-center gap-2 font-semibold">
        Changes from
        <Select
          aria-label="Changes from"
          className="w-40 font-normal"
          options={options}
          value={choice.from}
          onChange={(value) => setChoice({ ...choice, from: value })}
        />
        to
        <Select
          aria-label="Changes to"
          className="w-40 font-normal"
          options={options}
          value={choice.to}
          onChange={(value) => setChoice({ ...choice, to: value })}
        />
      </div>
      {error ? (
        <ErrorState error={error} />
      ) : older && newer ? (
        <Comparison older={older} newer={newer} />
      ) : (
        <LoadingState />
      )}
    </section>
  );
}

export function VersionsDialog({ shown, onClose }: { shown: Judged; onClose(): void }) {
  const { timeZone, currency } = useCompany();
  const day = usePlanStore((state) => state.day);
  const isEditable = useEditable();
  const versions = useVersions(day);

  async function restore(number: number) {
    try {
      const { problem, plan } = await plansApi.version(day, "fuel", number);
      if (usePlanStore.getState().day !== day) return;
      commit(`Restore version ${number}`, plan, problem);
      toast.success(`Version ${number} is the working plan again. Undo brings back what you had.`);
      onClose();
    } catch (error) {
      toast.error(messageOf(error));
    }
  }

  const columns: Column<VersionInfo>[] = [
    { header: "Version", value: (version) => version.number },
    {
      header: "Published",
      className: "max-sm:hidden",
      cell: (version) => `${formatInstant(version.publishedAt, timeZone)} by ${version.publishedBy}`,
    },
    { header: "Note", className: "max-sm:hidden", cell: (version) => version.note },
    {
      header: "Running cost",
      align: "right",
      cell: ({ figures }) => formatMoney(figures.fuel?.runningCost ?? figures.cost, currency),
    },
    { header: "Short", align: "right", cell: ({ figures }) => formatLitres(figures.fuel?.short ?? 0) },
    {
      header: "Actions",
      hideHeader: true,
      cell: ({ number }) => (
        <span className="flex justify-end gap-1">
          {isEditable && (
            <Button size="sm" aria-label={`Restore version ${number}`} onClick={() => restore(number)}>
              Restore
            </Button>
          )}
          <Menu trigger={<IconButton size="sm" icon={Ellipsis} label={`Print or export version ${number}`} />}>
            <MenuItem icon={Printer} href={paperAddress(day, number)}>
              Print sheets
            </MenuItem>
            <SubMenu icon={Download} label="Export">
              <ExportItems day={day} kind="fuel" version={number} />
            </SubMenu>
          </Menu>
        </span>
      ),
    },
  ];
  return (
    <Dialog title={`Versions of ${formatDay(day)}`} size={versions.data?.length === 0 ? "md" : "xl"} onClose={onClose}>
      {versions.isPending && <LoadingState />}
      {versions.isError && <ErrorState error={versions.error} onRetry={versions.refetch} />}
      {versions.data?.length === 0 && (
        <EmptyState icon={History} title="Nothing has been published for this day">
          Publish freezes the plan as a numbered version, which you can compare and restore here.
        </EmptyState>
      )}
      {versions.data && versions.data.length > 0 && (
        <>
          <Table
            label="Versions"
            rows={versions.data}
            columns={columns}
            rowKey={({ number }) => String(number)}
            className="max-h-48"
          />
          <Compare day={day} versions={versions.data} shown={shown} />
        </>
      )}
      <ReplacedPlans session={session} terms={FUEL_CLASH} isEditable={isEditable} onRestored={onClose} />
    </Dialog>
  );
}
