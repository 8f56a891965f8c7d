import { CalendarPlus, Zap } from "lucide-react";
import Link from "next/link";
import { useCompany, useWithDay } from "@/components/shell";
import { Button, buttonClass, EmptyState } from "@/components/ui";
import { formatCount, formatDay } from "@/lib/client/format";
import { planAfresh } from "./optimise";
import { useEditable } from "./store";
import { useWarnings } from "./warnings";

/** For a day with no orders: the way from an empty database to a plan. */
export function NothingToPlan({ day, hasTrucks }: { day: string; hasTrucks: boolean }) {
  const withDay = useWithDay();
  const link = (path: string, name: string, isNext: boolean) => (
    <Link href={withDay(path)} className={buttonClass({ variant: isNext ? "primary" : "secondary" })}>
      {name}
    </Link>
  );
  const actions = hasTrucks ? (
    link("/orders", "Add or import orders", true)
  ) : (
    <>
      {link("/stations", "1. Stations", true)}
      {link("/fleet", "2. Terminal and trucks", false)}
      {link("/orders", "3. Orders", false)}
    </>
  );
  return (
    <EmptyState icon={CalendarPlus} title={`No orders for ${formatDay(day)}`} actions={actions}>
      {hasTrucks
        ? "Once this day has orders, come back here and optimise."
        : "A plan needs stations, a terminal with its trucks, and the day's orders. Type them in, or import your spreadsheets."}
    </EmptyState>
  );
}

const MOST_WARNINGS_SHOWN = 3;

/** Over the map of a day that has orders and no plan. */
export function NotPlannedYet({ orders, hasTrucks }: { orders: number; hasTrucks: boolean }) {
  const warnings = useWarnings();
  const isEditable = useEditable();
  const { timeZone } = useCompany();
  return (
    <div className="absolute inset-x-3 bottom-13 z-1 mx-auto flex max-w-md flex-col gap-2 rounded-xl border bg-raised px-4 py-3 shadow-float">
      <div className="flex items-center gap-3">
        <p className="flex-1">
          <b className="block font-semibold">This day has no plan yet</b>
          <span className="text-muted">
            {hasTrucks
              ? `${formatCount(orders, "order")} to deliver.`
              : "No truck is in service, or the calendar has them all off."}
          </span>
        </p>
        {!hasTrucks && (
          <Link href="/fleet" className={buttonClass({ variant: "primary" })}>
            Add trucks
          </Link>
        )}
        {hasTrucks && isEditable && (
          <Button variant="primary" icon={Zap} onClick={() => planAfresh(timeZone)}>
            Plan it now
          </Button>
        )}
      </div>
      {warnings.slice(0, MOST_WARNINGS_SHOWN).map(({ message }) => (
        <p key={message} className="rounded bg-warn-soft px-2 py-1 text-warn text-xs">
          {message}
        </p>
      ))}
    </div>
  );
}
