"use client";

import { Pencil } from "lucide-react";
import { Button, Card, Notice, Stat } from "@/components/ui";
import { formatLitres, formatPercent } from "@/lib/client/format";
import { useReadings } from "@/lib/client/queries";
import type { Outlook } from "@/lib/domain/tanks/outlook";
import { MS_PER_DAY, READING_DAYS, STALE_DAYS, salesOf } from "@/lib/domain/tanks/tank";
import { ForecastChart } from "./forecast-chart";
import { Learned } from "./learned";
import { Readings } from "./readings";
import { type Clock, formatForeseen, productAndTank } from "./words";

/** Why the forecast is missing, or should not be trusted far. */
function doubtAbout({ tank, forecast }: Outlook, now: number): string | undefined {
  if (!tank.reading) return `It has no reading from the last ${READING_DAYS} days. Enter its stock to see a forecast.`;
  if (!forecast) return "Another tank for this product needs a reading first, since they share their deliveries.";
  if (salesOf(tank) === undefined)
    return "Its sales are not known. Type them in under Edit, or enter readings at least 12 hours apart.";
  const days = Math.floor((now - tank.reading.at) / MS_PER_DAY);
  return days >= STALE_DAYS ? `The last reading is ${days} days old, so the level may be well out.` : undefined;
}

export function TankDetail({ outlook, clock, onEdit }: { outlook: Outlook; clock: Clock; onEdit(): void }) {
  const { tank, storage, forecast, level, dryAt } = outlook;
  const readings = (useReadings(tank.id).data?.items ?? []).map(({ at, litres }) => ({ at: Date.parse(at), litres }));
  const sales = salesOf(tank);
  const name = `${storage.stationName} · ${productAndTank(outlook)}`;
  const loss = tank.learned?.loss;
  const doubt = doubtAbout(outlook, clock.now);
  const litres = (value?: number) => (value === undefined ? "–" : formatLitres(value));
  return (
    <Card
      flush
      title={name}
      description={`${formatLitres(tank.capacity)} · safe fill ${formatPercent(tank.safeFill)} · reserve ${formatLitres(tank.reserve)}`}
      actions={
        <Button icon={Pencil} onClick={onEdit}>
          Edit
        </Button>
      }
    >
      <div className="flex min-h-0 flex-col gap-3 overflow-y-auto p-4 *:shrink-0">
        <div className="flex flex-wrap justify-between gap-x-4 gap-y-2">
          <Stat label="Level now" value={litres(level)} />
          <Stat label="Ullage" value={litres(forecast?.roomAt(clock.now))} />
          <Stat
            label={tank.dailySales === undefined && sales !== undefined ? "Daily sales, estimated" : "Daily sales"}
            value={litres(sales)}
          />
          <Stat
            label="Runs dry"
            value={formatForeseen(dryAt, clock)}
            tone={dryAt < clock.now + MS_PER_DAY ? "bad" : undefined}
          />
        </div>
        {doubt && <Notice tone="warn">{doubt}</Notice>}
        {loss && (
          <Notice tone="bad">
            {formatLitres(loss.litres)} more has left than the {formatLitres(loss.sold)} that were sold. Check for a
            leak, theft, short deliveries or a faulty meter.
          </Notice>
        )}
        {forecast && <ForecastChart forecast={forecast} readings={readings} clock={clock} />}
        {forecast && <Learned tank={tank} />}
        <Readings key={tank.id} tank={tank} name={name} clock={clock} />
      </div>
    </Card>
  );
}
