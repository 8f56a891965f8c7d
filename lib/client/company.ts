import { useQuery } from "@tanstack/react-query";
import type { ProductRecord, Settings, StationRecord, TerminalRecord, TruckRecord } from "../domain/model/company";
import type { Page } from "../domain/model/paging";
import { api } from "./api";

const PAGE_SIZE = 20_000;

export type RecordTable = "products" | "terminals" | "stations" | "trucks";

export async function everyPage<Item>(path: string): Promise<Item[]> {
  let items: Item[] = [];
  while (true) {
    const page = await api.get<Page<Item>>(path, { query: { limit: PAGE_SIZE, offset: items.length } });
    items = items.concat(page.items);
    if (page.items.length === 0 || items.length >= page.total) return items;
  }
}

function useTable<Item>(table: RecordTable) {
  return useQuery({ queryKey: [table], queryFn: () => everyPage<Item>(`/api/${table}`) });
}

export const useProducts = () => useTable<ProductRecord>("products");
export const useTerminals = () => useTable<TerminalRecord>("terminals");
export const useStations = () => useTable<StationRecord>("stations");
export const useTrucks = () => useTable<TruckRecord>("trucks");

export const useSettings = () =>
  useQuery({ queryKey: ["settings"], queryFn: () => api.get<Settings>("/api/settings") });
