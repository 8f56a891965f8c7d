"use client";

import { Cylinder, ListChecks, Plus } from "lucide-react";
import { useMemo, useState } from "react";
import { ExportMenu } from "@/components/import/export-menu";
import { ImportButton } from "@/components/import/import-button";
import { useDay, useToday } from "@/components/shell";
import { Button, EmptyState, ErrorState, LoadingState, Page } from "@/components/ui";
import { formatCount, formatNumber } from "@/lib/client/format";
import { useStocks } from "@/lib/client/queries";
import { useMay } from "@/lib/client/session";
import { daysBetween } from "@/lib/domain/model/calendar";
import { type Outlook, outlooksOf } from "@/lib/domain/tanks/outlook";
import { URGENCY } from "@/lib/domain/tanks/suggest";
import { ForecastTermsButton } from "./forecast-terms";
import { SuggestDialog } from "./suggest-dialog";
import { TankDetail } from "./tank-detail";
import { TankDialog } from "./tank-dialog";
import { TankTable } from "./tank-table";

function summaryOf(outlooks: Outlook[]): string {
  const counts = (["critical", "high"] as const).flatMap((priority) => {
    const count = outlooks.filter((outlook) => outlook.priority === priority).length;
    return count > 0 ? `${formatNumber(count)} ${URGENCY[priority].toLowerCase()}` : [];
  });
  return `${formatCount(outlooks.length, "tank")}, most urgent first${counts.length > 0 ? `: ${counts.join(", ")}` : ""}`;
}

export function TanksScreen() {
  const [chosenDay, today] = [useDay(), useToday()];
  // Levels are always those of now. The day says what "must go" means, and a past one cannot be ordered for.
  const day = daysBetween(today, chosenDay) < 0 ? today : chosenDay;
  const { data: stocks, error, refetch } = useStocks(day);
  const mayChange = useMay("orders");
  const outlooks = useMemo(() => (stocks ? outlooksOf(stocks) : []), [stocks]);
  const [selectedId, select] = useState<string>();
  const [dialog, setDialog] = useState<"suggest" | { outlook?: Outlook }>();
  const selected = outlooks.find(({ tank }) => tank.id === selectedId) ?? outlooks[0];
  // A new reading changes the order, and the tank being looked at must stay.
  if (selected && selected.tank.id !== selectedId) select(selected.tank.id);
  const close = () => setDialog(undefined);

  const actions = (
    <>
      <ImportButton table="tanks" />
      {selected && <ImportButton table="sales" label="Daily sales" />}
      <ExportMenu table="tanks" />
      {selected && <ForecastTermsButton />}
      {mayChange && (
        <Button icon={Plus} onClick={() => setDialog({})}>
          Add tank
        </Button>
      )}
      {mayChange && selected && (
        <Button variant="primary" icon={ListChecks} onClick={() => setDialog("suggest")}>
          Suggest orders
        </Button>
      )}
    </>
  );
  return (
    <Page fill title="Tanks" description={selected && summaryOf(outlooks)} actions={actions}>
      {!stocks && (error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />)}
      {stocks && !selected && (
        <EmptyState icon={Cylinder} title="No tanks yet">
          Import your stations' tanks and stock readings, or add a tank by hand. Ullage then tells when each runs dry,
          and suggests the orders.
        </EmptyState>
      )}
      {stocks && selected && (
        <div className="grid gap-4 max-lg:pb-4 lg:min-h-0 lg:flex-1 lg:grid-cols-[minmax(0,1fr)_31rem]">
          <TankTable outlooks={outlooks} clock={stocks} selected={selected.tank.id} onSelect={select} />
          <TankDetail outlook={selected} clock={stocks} onEdit={() => setDialog({ outlook: selected })} />
        </div>
      )}
      {dialog === "suggest" && <SuggestDialog day={day} today={today} onClose={close} />}
      {typeof dialog === "object" && (
        <TankDialog outlook={dialog.outlook} onSaved={({ id }) => select(id)} onClose={close} />
      )}
    </Page>
  );
}
