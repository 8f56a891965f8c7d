"use client";

import { CalendarDays, Download, Ellipsis, Printer, Trash2 } from "lucide-react";
import Link from "next/link";
import { useRouter } from "next/navigation";
import { useCompany } from "@/components/shell";
import {
  buttonClass,
  type Column,
  confirm,
  EmptyState,
  ErrorState,
  IconButton,
  LoadingState,
  Menu,
  MenuItem,
  MenuSeparator,
  messageOf,
  Page,
  SubMenu,
  Table,
  toast,
} from "@/components/ui";
import { formatCount, formatDay, formatInstant, formatKm, formatLitres, formatMoney } from "@/lib/client/format";
import { paperAddress, plansApi } from "@/lib/client/plans";
import { usePlans } from "@/lib/client/queries";
import { useMay } from "@/lib/client/session";
import type { PlanInfo } from "@/lib/domain/model/saved-plan";
import { retold } from "@/lib/domain/travel/describe";
import { ExportItems } from "./export-items";
import { PlanStatus, statusOf } from "./plan-status";

/** Some decades of days. */
const MOST_PLANS = 20_000;

const addressOf = ({ day, kind }: PlanInfo) => `/${kind === "fuel" ? "" : kind}?day=${day}`;
const titleOf = ({ day, kind }: PlanInfo) => `${formatDay(day, { year: true })}${kind === "fuel" ? "" : `, ${kind}`}`;

function PlanMenu({ plan, onRemoved }: { plan: PlanInfo; onRemoved(): void }) {
  const mayRemove = useMay("plans");
  async function remove() {
    const versions = plan.published ? ` and its ${formatCount(plan.published.number, "published version")}` : "";
    const description = `This removes the plan${versions} for good. The day's orders stay.`;
    if (
      !(await confirm({ title: `Remove the plan for ${titleOf(plan)}?`, description, action: "Remove", danger: true }))
    )
      return;
    await plansApi.remove(plan.day, plan.kind, plan.revision).catch((error) => toast.error(messageOf(error)));
    onRemoved();
  }
  return (
    <Menu trigger={<IconButton size="sm" icon={Ellipsis} label={`Actions for ${titleOf(plan)}`} />}>
      {plan.kind === "fuel" && (
        <MenuItem icon={Printer} href={paperAddress(plan.day, plan.published?.number ?? "draft")}>
          Print sheets
        </MenuItem>
      )}
      <SubMenu icon={Download} label="Export">
        <ExportItems day={plan.day} kind={plan.kind} />
      </SubMenu>
      {mayRemove && (
        <>
          <MenuSeparator />
          <MenuItem icon={Trash2} danger onSelect={remove}>
            Remove
          </MenuItem>
        </>
      )}
    </Menu>
  );
}

function figureColumn(
  header: string,
  figureOf: (plan: PlanInfo) => number | undefined,
  format: (value: number) => string,
  className?: string,
): Column<PlanInfo> {
  const cell = (plan: PlanInfo) => {
    const value = figureOf(plan);
    return value === undefined ? "–" : format(value);
  };
  return { header, align: "right", value: figureOf, cell, className };
}

export function PlansScreen() {
  const { timeZone, currency } = useCompany();
  const router = useRouter();
  const plans = usePlans(MOST_PLANS);
  const columns: Column<PlanInfo>[] = [
    {
      header: "Day",
      value: (plan) => `${plan.day} ${titleOf(plan)} ${plan.kind}`,
      cell: (plan) => (
        <Link href={addressOf(plan)} prefetch={false} className="font-medium sm:whitespace-nowrap hover:underline">
          {titleOf(plan)}
        </Link>
      ),
    },
    { header: "Status", value: (plan) => statusOf(plan).text, cell: (plan) => <PlanStatus info={plan} /> },
    figureColumn("Planned", ({ figures: { fuel } }) => fuel?.planned ?? fuel?.delivered, formatLitres, "max-sm:hidden"),
    figureColumn("Confirmed", (plan) => plan.figures.fuel?.confirmed?.litres, formatLitres, "max-lg:hidden"),
    figureColumn("Short", (plan) => plan.figures.fuel?.short, formatLitres),
    figureColumn("Trucks", (plan) => plan.figures.trucks, String, "max-lg:hidden"),
    figureColumn("Distance", (plan) => plan.figures.km, formatKm, "max-lg:hidden"),
    figureColumn(
      "Running cost",
      ({ figures }) => figures.fuel?.runningCost ?? figures.cost,
      (cost) => formatMoney(cost, currency),
      "max-sm:hidden",
    ),
    { header: "Distances used", value: (plan) => retold(plan.distances), className: "max-xl:hidden" },
    {
      header: "Saved",
      value: (plan) => `${plan.savedAt} ${plan.savedBy}`,
      cell: (plan) => `${formatInstant(plan.savedAt, timeZone)} by ${plan.savedBy}`,
      className: "max-md:hidden",
    },
    {
      header: "Actions",
      hideHeader: true,
      className: "w-10",
      cell: (plan) => <PlanMenu plan={plan} onRemoved={plans.refetch} />,
    },
  ];
  return (
    <Page fill title="Saved plans" description="Each plan keeps the orders, trucks and distances that it was made for.">
      {plans.isPending && <LoadingState />}
      {plans.isError && <ErrorState error={plans.error} onRetry={plans.refetch} />}
      {plans.data && (
        <Table
          label="Saved plans"
          search="Search plans"
          rows={plans.data.items}
          columns={columns}
          rowKey={(plan) => `${plan.day} ${plan.kind}`}
          onRowClick={(plan) => router.push(addressOf(plan))}
          empty={
            <EmptyState
              icon={CalendarDays}
              title="No plan has been saved yet"
              actions={
                <Link href="/" className={buttonClass({ variant: "primary" })}>
                  Plan today
                </Link>
              }
            >
              A day's plan is saved as soon as it is optimised or edited.
            </EmptyState>
          }
        />
      )}
    </Page>
  );
}
