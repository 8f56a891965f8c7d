// Our own examples, saved as people really save them, read like the clean ones.

import { readFileSync } from "node:fs";
import * as XLSX from "@e965/xlsx";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { readFor } from "../../server/import/testing";
import { matrixTable } from "./tables/matrix";
import { ordersTable } from "./tables/orders";
import { stationsTable, terminalsTable } from "./tables/sites";
import { tanksTable } from "./tables/tanks";
import { trucksTable } from "./tables/trucks";

const example = (name) => readFileSync(new URL(`../../../examples/${name}.csv`, import.meta.url), "utf8");
const gridOf = (name) => Papa.parse(example(name).trim()).data;
const csv = (grid, delimiter = ",", newline = "\n") => Papa.unparse(grid, { delimiter, newline });
const inBody = (grid, change) => [grid[0], ...grid.slice(1).map((row) => row.map(change))];
const withHeader = (grid, header) => csv([header.split(","), ...grid.slice(1)]);

/** As a spreadsheet holds it: numbers, times as parts of a day, and ids as numbers with a format of zeros. */
function workbook(grid, bookType) {
  const typed = inBody(grid, (text) => {
    const time = /^(\d\d):(\d\d)$/.exec(text);
    if (time) return { t: "n", v: (time[1] * 60 + Number(time[2])) / 1440, z: "hh:mm" };
    if (/^0\d+$/.test(text)) return bookType === "ods" ? text : { t: "n", v: Number(text), z: "0000" };
    return /^[\d.]+$/.test(text) ? Number(text) : text;
  });
  const book = XLSX.utils.book_new();
  XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet([["Read me first"]]), "Cover");
  XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet([["Week 52"], [], ...typed]), "Data");
  return XLSX.write(book, { type: "buffer", bookType });
}

const WAYS = {
  "with tabs": (grid) => csv(grid, "\t", "\r\n"),
  "with bars and old Mac line ends": (grid) => csv(grid, "|", "\r"),
  "with semicolons and decimal commas": (grid) =>
    csv(
      inBody(grid, (text) => text.replace(/^(\d+)\.(\d+)$/, "$1,$2")),
      ";",
    ),
  "with spaces between thousands": (grid) =>
    csv(inBody(grid, (text) => text.replace(/^([1-9]\d?)(\d{3})$/, "$1\u00A0$2"))),
  "with thousands commas and decimals": (grid) =>
    csv(inBody(grid, (text) => text.replace(/^([1-9]\d?)(\d{3})$/, "$1,$2.00"))),
  "in UTF-8 with a mark": (grid) => `\uFEFF${csv(grid)}`,
  "in UTF-16": (grid) => Buffer.from(`\uFEFF${csv(grid, "\t")}`, "utf16le"),
  "in big-endian UTF-16 without a mark": (grid) => Buffer.from(csv(grid), "utf16le").swap16(),
  "in Windows-1252": (grid) => Buffer.from(csv(grid, ";"), "latin1"),
  "with a title, blank rows and totals": (grid) => `sep=;\nMade on Monday\n\n${csv(grid, ";", "\n;;\n")}\nTotal;;\n`,
  "with padded cells": (grid) => csv(grid.map((row) => row.map((text) => `  ${text} `))),
  "with times as 5:00 PM": (grid) =>
    csv(
      inBody(grid, (text) =>
        text.replace(/^(\d\d):(\d\d)$/, (_, h, m) => `${h % 12 || 12}:${m} ${h < 12 ? "AM" : "PM"}`),
      ),
    ),
  "as xlsx": (grid) => workbook(grid, "xlsx"),
  "as xls": (grid) => workbook(grid, "biff8"),
  "as ods": (grid) => workbook(grid, "ods"),
};

describe.each([
  ["stations", stationsTable, 16],
  ["terminals", terminalsTable, 1],
  ["trucks", trucksTable, 4],
  ["orders", ordersTable, 34],
  ["tanks", tanksTable, 6],
  ["distances", matrixTable, 12],
])("%s", (name, table, count) => {
  const clean = readFor(table, example(name));

  it("reads every row", () => {
    expect(clean).toMatchObject({ rows: { length: count }, unusable: [], open: [] });
  });

  it.each(Object.keys(WAYS))("reads the same %s", (way) => {
    const { rows, unusable, open } = readFor(table, WAYS[way](gridOf(name)));
    expect({ rows, unusable, open }).toEqual({ rows: clean.rows, unusable: [], open: [] });
  });
});

describe("headers", () => {
  it.each([
    ["stations", stationsTable, "NUMMER,TANKSTELLENNAME,BREITENGRAD,LÄNGENGRAD,STANDZEIT,L/MIN,ÖFFNUNGSZEITEN"],
    ["stations", stationsTable, "code station,nom de la station,Y,X,temps d'arrêt (min),débit,horaires"],
    ["stations", stationsTable, "kod,nazwa stacji,szerokość,długość,czas postoju,lpm,godziny otwarcia"],
    ["orders", ordersTable, "Tankstelle,Sorte,Menge (l),Von,Wunschzeit,Bis,Priorität"],
    ["orders", ordersTable, "Estación,Producto,Cantidad,Desde,Hora preferida,Hasta,Prioridad"],
    ["orders", ordersTable, "Impianto,Prodotto,Quantità,Dalle,Due,Alle,Priorità"],
    ["orders", ordersTable, "customer_name,fuelType,order qty,window_start,due,window_end,prio"],
    ["trucks", trucksTable, "Camion,Dépôt,Compartiments,Compteur,Charge utile (kg),Début,Fin,Tournées max"],
    ["trucks", trucksTable, "Voertuig,Depot,Compartimenten,Meter,Laadvermogen,Begin dienst,Einde dienst,Max ritten"],
    ["tanks", tanksTable, "Posto,Produto,Capacidade,Safe fill,Reserva,Vendas,Estoque"],
  ])("of %s may be %#: other words", (name, table, header) => {
    expect(readFor(table, withHeader(gridOf(name), header)).rows).toEqual(readFor(table, example(name)).rows);
  });
});

describe("the example orders", () => {
  const orders = readFor(ordersTable, example("orders")).rows;
  const quantities = (rows) => rows.map(({ station, product, litres }) => [station, product, litres]);

  it("have their windows, also past midnight", () => {
    expect(orders.reduce((sum, { litres }) => sum + litres, 0)).toBe(133_500);
    expect(orders.find(({ station }) => station === "Kingfisher Reach").window).toEqual({
      earliest: 1320,
      latest: 1560,
    });
  });

  it.each([
    ["m³", 1000],
    ["US gal", 3.785411784],
    ["imperial gallons", 4.54609],
  ])("are the same with a column for each product, in %s", (unit, size) => {
    const products = ["Diesel", "Petrol 95", "Petrol 98"];
    const amount = (rows) => (rows.length ? (rows.reduce((sum, { litres }) => sum + litres, 0) / size).toFixed(2) : "");
    const line = (name, rows) => [
      name,
      ...products.map((each) => amount(rows.filter(({ product }) => product === each))),
      amount(rows),
    ];
    const stations = [...new Set(orders.map(({ station }) => station))];
    const grid = [
      ["Station", ...products.map((product) => `${product} (${unit})`), "Total"],
      ...stations.map((name) =>
        line(
          name,
          orders.filter(({ station }) => station === name),
        ),
      ),
      line("Total island", orders),
    ];
    expect(quantities(readFor(ordersTable, csv(grid)).rows)).toEqual(quantities(orders));
  });
});

it("reads the example stations from GeoJSON", () => {
  const stations = readFor(stationsTable, example("stations")).rows.map(({ code, name, lat, lon }) => ({
    code,
    name,
    lat,
    lon,
  }));
  const features = stations.map(({ code, name, lat, lon }) => ({
    type: "Feature",
    id: code,
    properties: { name },
    geometry: { type: "Point", coordinates: [lon, lat] },
  }));
  expect(readFor(stationsTable, JSON.stringify({ type: "FeatureCollection", features })).rows).toEqual(stations);
});
