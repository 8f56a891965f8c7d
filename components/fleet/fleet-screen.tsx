"use client";

import { useSearchParams } from "next/navigation";
import { ErrorState, LoadingState, Page, Tabs } from "@/components/ui";
import { setInAddress } from "@/lib/client/address";
import { useProducts, useTerminals, useTrucks } from "@/lib/client/company";
import { DriversTab } from "./drivers-tab";
import { ProductsTab } from "./products-tab";
import { TerminalsTab } from "./terminals-tab";
import { TrucksTab } from "./trucks-tab";

const TABS = ["trucks", "drivers", "terminals", "products"];

const showTab = (tab: string) => setInAddress({ tab });

export function FleetScreen() {
  const named = useSearchParams().get("tab");
  const queries = [useTrucks(), useTerminals(), useProducts()] as const;
  const [{ data: trucks }, { data: terminals }, { data: products }] = queries;
  const failed = queries.find(({ error }) => error);

  if (!trucks || !terminals || !products) {
    const retry = () => queries.map(({ refetch }) => refetch());
    return (
      <Page fill title="Fleet">
        {failed ? <ErrorState error={failed.error} onRetry={retry} /> : <LoadingState />}
      </Page>
    );
  }
  const fleet = { trucks, terminals, products };
  return (
    <Page fill title="Fleet">
      <Tabs
        label="Fleet"
        className="-mt-2 flex-1 gap-3"
        value={TABS.find((tab) => tab === named) ?? "trucks"}
        onChange={showTab}
        tabs={[
          {
            value: "trucks",
            label: "Trucks",
            content: <TrucksTab {...fleet} onShowTerminals={() => showTab("terminals")} />,
          },
          { value: "drivers", label: "Drivers", content: <DriversTab terminals={terminals} trucks={trucks} /> },
          { value: "terminals", label: "Terminals", content: <TerminalsTab terminals={terminals} trucks={trucks} /> },
          { value: "products", label: "Products", content: <ProductsTab products={products} /> },
        ]}
      />
    </Page>
  );
}
