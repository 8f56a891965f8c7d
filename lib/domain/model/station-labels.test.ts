import { expect, test } from "vitest";
import { stationLabels } from "./station-labels";

test("every station gets a name of its own, and a plain one where that will do", () => {
  const stations = [
    { name: "Bedok", code: "1" },
    { name: "Orlen", code: "0042" },
    { name: "ORLEN", address: "Długa 5" },
    { name: "Shell", address: "A4", lat: 50, lon: 19 },
    { name: "Shell", address: "A4", lat: 51, lon: 19 },
    { name: "Twin", lat: 1, lon: 2 },
    { name: "Twin", lat: 1, lon: 2 },
    { name: "", code: "77" },
    { name: "", lat: 38.33917, lon: -0.48147 },
  ].map((station, index) => ({ id: `s${index}`, ...station }));
  expect([...stationLabels(stations).values()]).toEqual([
    "Bedok",
    "Orlen (0042)",
    "ORLEN (Długa 5)",
    "Shell (50.0000, 19.0000)",
    "Shell (51.0000, 19.0000)",
    "Twin (s5)",
    "Twin (s6)",
    "77",
    "Station 38.3392, -0.4815",
  ]);
});
