import clsx from "clsx";
import { openDayDialog } from "@/components/running-day/dialogs";
import { type RunningDay, tripName } from "@/components/running-day/use-board";
import { needsReason, REASON_OPTIONS, REASONS } from "@/components/running-day/words";
import { Badge, Button, Checkbox, Input, NumberInput, Select, Swatch } from "@/components/ui";
import { formatChange, formatVolume } from "@/lib/client/format";
import { groupBy } from "@/lib/domain/model/collections";
import type { Quantity } from "@/lib/domain/model/numbers";
import { UNITS } from "@/lib/domain/model/words";
import { slackOf } from "@/lib/domain/progress/accounts";
import type { BoardTrip } from "@/lib/domain/progress/board";
import {
  type ClosingSheet,
  type Entry,
  hasRun,
  type Line,
  linesOf,
  reconciled,
  returnKey,
} from "@/lib/domain/progress/closing";

interface GridProps {
  day: RunningDay;
  sheet: ClosingSheet;
  /** Without it the grid is only read. */
  onChange?(sheet: ClosingSheet): void;
}

/** The heading of its column has the unit. */
const BARE_VOLUME: Quantity = { measure: "litres", threeDigits: "thousands" };
const BOX = "[&_input]:h-6 [&_input]:text-xs";

type Delivery = Pick<Line, "key" | "entry" | "station" | "product" | "planned" | "due" | "delivered">;

export function DeliveryCells({ day, line, sheet, onChange }: GridProps & { line: Delivery }) {
  const { key, entry, planned, due, delivered } = line;
  const name = `${day.labels.product(line.product)} at ${day.labels.site(line.station)}`;
  const typed = sheet.deliveries[key];
  const change = (part: Entry) =>
    onChange?.({ ...sheet, deliveries: { ...sheet.deliveries, [key]: { ...typed, ...part } } });
  const isCalledOff = due === 0 && delivered === undefined;
  const isShort = !isCalledOff && needsReason(due || planned, entry.litres);
  return (
    <>
      <td className="max-w-48 truncate text-left">{day.labels.site(line.station)}</td>
      <td className="text-muted">{formatVolume(planned)}</td>
      <td className="w-24">
        {onChange ? (
          <NumberInput
            aria-label={`Delivered: ${name}`}
            quantity={BARE_VOLUME}
            min={0}
            className={clsx(BOX, "min-w-20 [&_input]:text-right", entry.assumed && "italic [&_input]:text-muted")}
            value={entry.litres}
            onChange={(litres) => change({ litres, assumed: undefined })}
          />
        ) : (
          formatVolume(entry.litres ?? Number.NaN)
        )}
      </td>
      <td className="w-24 text-left">
        {onChange ? (
          <Input
            aria-label={`Ticket: ${name}`}
            maxLength={200}
            className={clsx(BOX, "min-w-20")}
            value={entry.ticket ?? ""}
            onChange={({ target }) => change({ ticket: target.value })}
          />
        ) : (
          entry.ticket
        )}
      </td>
      <td className="w-44 text-left">
        {isShort && onChange ? (
          <Select
            aria-label={`Why less: ${name}`}
            className="min-w-40 [&_select]:h-6 [&_select]:text-xs [&_svg]:top-1.25"
            options={REASON_OPTIONS}
            value={entry.reason ?? ""}
            onChange={(reason) => change({ reason: reason || undefined })}
          />
        ) : (
          <span className="text-muted">
            {isShort && entry.reason ? REASONS[entry.reason] : isCalledOff && "Called off"}
          </span>
        )}
      </td>
    </>
  );
}

function TripRows({ trip, ...props }: GridProps & { trip: BoardTrip }) {
  const { day, sheet, onChange } = props;
  const name = tripName(day, trip);
  const lines = groupBy(linesOf(trip, sheet), ({ product }) => product);
  const isRun = hasRun(trip, sheet);
  return (
    <tbody aria-label={name} className="[&_td]:px-2 [&_td]:py-0.5">
      <tr className="border-t bg-sunken/60">
        <th scope="rowgroup" colSpan={9} className="px-2 py-1 text-left">
          <span className="sticky left-2 inline-flex items-center gap-3">
            <span className="flex items-center gap-1.5 font-semibold text-sm">
              <Swatch colour={day.labels.truckColour(trip.truck)} /> {name}
            </span>
            {onChange && isRun && (
              <Button
                size="sm"
                variant="ghost"
                aria-label={`Enter the load of ${name}`}
                onClick={() => openDayDialog({ kind: "load", trip: trip.id })}
              >
                Enter its load…
              </Button>
            )}
            {onChange && trip.state === "planned" && (
              <Checkbox
                className="font-normal"
                label="Did not run"
                checked={!isRun}
                onChange={(isTicked) => onChange({ ...sheet, notRun: { ...sheet.notRun, [trip.id]: isTicked } })}
              />
            )}
          </span>
        </th>
      </tr>
      {(isRun ? reconciled(trip, sheet) : []).flatMap((account) => {
        const { product, lifted, keptIn, kept, returned, aboard, isLoadReported, due } = account;
        const own = lines.get(product) ?? [];
        const span = { rowSpan: own.length };
        const key = returnKey(trip.id, product);
        return own.map((line, index) => (
          <tr key={line.key} className={clsx("align-baseline", index === 0 && "border-t")}>
            {index === 0 && (
              <>
                <td {...span} className="whitespace-nowrap text-left">
                  <Swatch square colour={day.labels.productColour(product)} /> {day.labels.product(product)}
                </td>
                <td {...span} className={clsx("whitespace-nowrap", !isLoadReported && "text-muted italic")}>
                  {formatVolume(lifted)}
                  {keptIn > 0 && <span className="block text-2xs text-muted">+ {formatVolume(keptIn)} aboard</span>}
                </td>
              </>
            )}
            <DeliveryCells {...props} line={line} />
            {index === 0 && (
              <>
                <td {...span} className="w-24">
                  {onChange ? (
                    <NumberInput
                      aria-label={`Returned: ${day.labels.product(product)}`}
                      quantity={BARE_VOLUME}
                      min={0}
                      className={clsx(BOX, "min-w-20 [&_input]:text-right")}
                      value={returned || undefined}
                      onChange={(litres = 0) => onChange({ ...sheet, returns: { ...sheet.returns, [key]: litres } })}
                    />
                  ) : (
                    returned > 0 && formatVolume(returned)
                  )}
                  {kept > 0 && <span className="block text-2xs text-muted">+ {formatVolume(kept)} kept</span>}
                </td>
                <td {...span} className="w-24">
                  {Math.abs(aboard) > slackOf(account) ? (
                    <Badge tone="bad">{formatChange(Math.round(aboard), formatVolume)}</Badge>
                  ) : due > 0 ? (
                    ""
                  ) : (
                    formatChange(Math.round(aboard), formatVolume)
                  )}
                </td>
              </>
            )}
          </tr>
        ));
      })}
    </tbody>
  );
}

const HEADERS = [
  "Product",
  "Loaded",
  "Station",
  "Planned",
  "Delivered",
  "Ticket",
  "Why less",
  "Returned",
  "Difference",
];
const IN_WORDS = ["Product", "Station", "Ticket", "Why less"];

export function ClosingGrid({ trips, ...props }: GridProps & { trips: BoardTrip[] }) {
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a table that scrolls must be reachable by keyboard */}
      <div tabIndex={0} className="min-h-0 flex-1 basis-64 overflow-auto rounded-lg border bg-surface">
        <table aria-label="Deliveries of the day" className="w-full text-right text-xs">
          <thead className="sticky top-0 z-1 bg-surface text-muted shadow-[0_1px_var(--color-line)]">
            <tr>
              {HEADERS.map((header) => (
                <th
                  key={header}
                  className={clsx(
                    "whitespace-nowrap px-2 py-1.5 font-medium",
                    IN_WORDS.includes(header) && "text-left",
                  )}
                >
                  {IN_WORDS.includes(header) ? header : `${header}, ${UNITS.litres}`}
                </th>
              ))}
            </tr>
          </thead>
          {trips.map((trip) => (
            <TripRows key={trip.id} {...props} trip={trip} />
          ))}
        </table>
      </div>
      <p className="shrink-0 text-muted text-xs">
        The difference is what was loaded, less what was delivered, returned and kept. Figures in italics are taken from
        the plan.
      </p>
    </>
  );
}
