import { Badge, Tabs } from "@/components/ui";
import { formatNumber } from "@/lib/client/format";
import type { Judged } from "@/lib/domain/edit/draft";
import { LoadsPanel } from "./loads-panel";
import { ShortfallPanel } from "./shortfall-panel";
import { type Panel, usePlanStore } from "./store";
import { SupplyPanel } from "./supply-panel";
import { WindowsPanel } from "./windows-panel";

export function Panels({ view, className }: { view: Judged; className?: string }) {
  const panel = usePlanStore((state) => state.panel);
  const hasPlan = usePlanStore((state) => state.shown !== undefined);
  const { shortOrders, lateStops } = view.evaluation.totals;
  const hasSupply = view.evaluation.lifted.length > 0;
  const counted = (name: string, count: number) => (
    <>
      {name} {count > 0 && <Badge tone={hasPlan ? "bad" : "neutral"}>{formatNumber(count)}</Badge>}
    </>
  );
  return (
    <Tabs<Panel>
      label="Panels"
      value={panel === "supply" && !hasSupply ? "loads" : panel}
      onChange={(chosen) => usePlanStore.setState({ panel: chosen })}
      className={className}
      tabs={[
        { value: "loads", label: "Loads", content: <LoadsPanel view={view} /> },
        { value: "shortfall", label: counted("Shortfall", shortOrders), content: <ShortfallPanel view={view} /> },
        { value: "windows", label: counted("Time windows", lateStops), content: <WindowsPanel view={view} /> },
        ...(hasSupply ? [{ value: "supply" as const, label: "Supply", content: <SupplyPanel view={view} /> }] : []),
      ]}
    />
  );
}
