import type { DaySales } from "../../../domain/forecast/records";
import { addDays } from "../../../domain/model/calendar";
import { groupBy } from "../../../domain/model/collections";
import { cellKey } from "../../../domain/model/order-book";
import { litresText } from "../../../domain/model/words";
import { READING_DAYS } from "../../../domain/tanks/tank";
import type { Change } from "../../../files/import/preview";
import { RowError } from "../../../files/import/table";
import { type SalesRow, salesTable } from "../../../files/import/tables/sales";
import { today } from "../../company/settings";
import { listSales, saveSales } from "../../tanks/forecasts";
import { listTanks } from "../../tanks/tanks";
import { sheetOf, type TableStore, usableRows } from "../store";
import { byId, namedStations, productNames, productReferences, stationReferences } from "./references";

const keyOf = ({ tank, day }: Omit<DaySales, "litres">) => `${tank} ${day}`;

export const salesStore: TableStore<SalesRow> = {
  table: salesTable,
  permission: "orders",

  async compare(rows, context) {
    const { tx, review } = context;
    const { stations, find: findStation } = await stationReferences(context);
    const { products, find: findProduct } = await productReferences(context);
    const [storages, now] = [groupBy(await listTanks(tx), cellKey), await today(tx)];
    const [since = now] = rows.map(({ row }) => row.day).sort();
    const stored = new Map((await listSales(since, tx)).map((sales) => [keyOf(sales), sales.litres]));
    const lines = new Map<string, number>();
    const changed: DaySales[] = [];

    const changes = usableRows(rows, review, (row, line): Change => {
      const { day, litres } = row;
      const cell = { station: findStation(row, line), product: findProduct(row.product, line) };
      const all = storages.get(cellKey(cell)) ?? [];
      // Pumps often draw on several tanks, so a row that names none is shared by their sizes.
      const tanks = all.filter(
        ({ name }) => all.length === 1 || !row.tank || name.toLowerCase() === row.tank.toLowerCase(),
      );
      if (tanks.length === 0) throw new RowError("The station has no such tank. Add it under Tanks first");
      if (day >= now) throw new RowError("The day is not over yet");
      const keys = tanks.map(({ id }) => keyOf({ tank: id, day }));
      const earlier = keys.map((key) => lines.get(key)).find(Boolean);
      if (earlier) throw new RowError(`Line ${earlier} has this tank's sales for the same day`);
      for (const key of keys) lines.set(key, line);

      const name = [stations.get(cell.station)?.label, products.get(cell.product), row.tank, day]
        .filter(Boolean)
        .join(" · ");
      const before = keys.reduce((sum, key) => sum + (stored.get(key) ?? Number.NaN), 0);
      if (Math.abs(before - litres) < 0.01) return { line, name, action: "same", detail: "" };
      const capacity = tanks.reduce((sum, tank) => sum + tank.capacity, 0);
      changed.push(...tanks.map((tank) => ({ tank: tank.id, day, litres: litres * (tank.capacity / capacity) })));
      return Number.isNaN(before)
        ? { line, name, action: "add", detail: litresText(litres) }
        : { line, name, action: "change", detail: `${litresText(before)} → ${litresText(litres)}` };
    }).map(({ row }) => row);
    return { changes, save: () => saveSales(changed, tx) };
  },

  async exportRows({ tx }) {
    const [stations, products] = [byId(await namedStations(tx)), await productNames(tx)];
    const sales = groupBy(await listSales(addDays(await today(tx), -READING_DAYS), tx), ({ tank }) => tank);
    const records = (await listTanks(tx)).flatMap(({ id, name, station, product }) => {
      const { label, code } = stations.get(station) ?? {};
      const about = { station: label, stationId: code, product: products.get(product), tank: name };
      return (sales.get(id) ?? []).map(({ day, litres }) => ({ ...about, date: day, litres }));
    });
    return sheetOf(salesTable, records);
  },
};
