import { Printer } from "lucide-react";
import Link from "next/link";
import type { RunningDay } from "@/components/running-day/use-board";
import { Button, buttonClass, Notice } from "@/components/ui";
import { setInAddress } from "@/lib/client/address";
import { formatCount } from "@/lib/client/format";
import { compareNames } from "@/lib/domain/model/station-labels";
import { UNITS } from "@/lib/domain/model/words";
import { type CarrierLine, type ClosingSheet, carrierLinesOf } from "@/lib/domain/progress/closing";
import { DeliveryCells } from "./closing-grid";

/** No truck's row shows a carrier's orders, so they would be forgotten until the day is closed. */
export function CarrierNotice({ day }: { day: RunningDay }) {
  const open = day.carrierJobs.filter(({ delivered }) => delivered === undefined).length;
  if (open === 0) return null;
  const show = (
    <Button size="sm" onClick={() => setInAddress({ view: "close" })}>
      Show them
    </Button>
  );
  return (
    <Notice banner actions={show}>
      Carriers have {formatCount(open, "delivery", "deliveries")} to confirm.
    </Notice>
  );
}

interface CarrierGridProps {
  day: RunningDay;
  sheet: ClosingSheet;
  /** Without it the grid is only read. */
  onChange?(sheet: ClosingSheet): void;
}

/** What carriers bring, typed in like our own trucks' deliveries. */
export function CarrierGrid(props: CarrierGridProps) {
  const { day, sheet } = props;
  const placeOf = ({ carrier, station }: CarrierLine) => `${carrier?.name} ${day.labels.site(station)}`;
  const lines = carrierLinesOf(day.carrierJobs, sheet).sort((a, b) => compareNames(placeOf(a), placeOf(b)));
  if (lines.length === 0) return null;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a table that scrolls must be reachable by keyboard
    <div tabIndex={0} className="max-h-48 shrink-0 overflow-auto rounded-lg border bg-surface">
      <table aria-label="Carriers' deliveries" className="w-full text-right text-xs [&_:is(td,th)]:px-2 [&_td]:py-0.5">
        <thead className="sticky top-0 z-1 whitespace-nowrap bg-surface text-muted shadow-[0_1px_var(--color-line)] [&_th]:py-1 [&_th]:font-medium">
          <tr>
            <th className="text-left">
              <span className="flex items-center gap-3">
                Carrier
                <Link href={`/carriers/sheets?day=${day.day}`} prefetch={false} className={buttonClass({ size: "sm" })}>
                  <Printer aria-hidden className="size-3.5" /> Job sheets
                </Link>
              </span>
            </th>
            <th className="text-left">Product</th>
            <th className="text-left">Station</th>
            <th>Planned, {UNITS.litres}</th>
            <th>Delivered, {UNITS.litres}</th>
            <th className="text-left">Ticket</th>
            <th className="text-left">Why less</th>
          </tr>
        </thead>
        <tbody>
          {lines.map((line) => (
            <tr key={line.key} className="border-t">
              <td className="whitespace-nowrap text-left font-medium">{line.carrier?.name ?? "A carrier"}</td>
              <td className="whitespace-nowrap text-left">{day.labels.product(line.product)}</td>
              <DeliveryCells {...props} line={{ ...line, due: line.planned }} />
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
