import { expect, test } from "vitest";
import { readLitres, withLitres } from "./litres";
import { readPaste, writeBlock } from "./paste";

const stations = [
  { id: "a", name: "Bedok", code: "007" },
  { id: "b", name: "Clementi" },
  { id: "c", name: "Yishun" },
];
const products = [
  { id: "d", name: "Diesel" },
  { id: "p", name: "Petrol 95" },
];

function paste(text, [top, left], [bottom, right] = [top, left]) {
  const cells = readPaste(text, { rows: stations, stations, products, area: { top, left, bottom, right } });
  return cells.map(({ station, product, litres }) => `${station}${product}=${litres}`).join(" ");
}

test("litres read as spreadsheets in any country write them", () => {
  const spellings = [
    "12500",
    "12,500",
    "12.500",
    "12 500",
    "12\u202f500,00",
    "12'500",
    "12,500.00",
    "12.500,00",
    "12500 L",
  ];
  expect(spellings.map(readLitres)).toEqual(spellings.map(() => 12_500));
  expect(["", "-", "12,5"].map(readLitres)).toEqual([0, 0, 12.5]);
  expect(["-5", "five", "1e9", "99999999999"].map(readLitres)).toEqual(Array(4).fill(undefined));
});

test("a new quantity keeps the other terms, and a minimum never passes it", () => {
  expect(withLitres({ litres: 5000, minLitres: 2000, priority: "high" }, 1500)).toEqual({
    litres: 1500,
    minLitres: 1500,
    priority: "high",
  });
});

test("a block lands from the selected cell on, and blanks clear", () => {
  expect(paste("1,000\t\r\n3000\t4000\r\n", [1, 1])).toBe("bd=1000 bp=0 cd=3000 cp=4000");
  expect(paste("1\n\n3\n", [0, 2])).toBe("ap=1 bp=0 cp=3");
});

test("one value fills the selection", () => {
  expect(paste("500\n", [0, 1], [1, 2])).toBe("ad=500 ap=500 bd=500 bp=500");
});

test("a block that names its stations or products is matched by name", () => {
  expect(paste("Station\tpetrol 95\tDiesel\tTotal\nYISHUN \t1\t2\t3\n007\t4\t\t4\nTotal\t5\t2\t7\n", [1, 2])).toBe(
    "cp=1 cd=2 ap=4 ad=0",
  );
  expect(paste("Station\tDiesel (L)\tTotal, L\nYishun\t2\t2", [1, 2])).toBe("cd=2");
  expect(paste("Yishun\t1\t2", [0, 1])).toBe("cd=1 cp=2");
  expect(paste("007\t5", [2, 0])).toBe("ad=5");
  expect(paste("007\t5", [2, 1])).toBe("cd=7 cp=5");
});

test.each([
  ["1\tlots", "“lots” for Bedok, Petrol 95 is no quantity"],
  ["1\n2\n3\n4", "past the last station"],
  ["1\t2\t3", "past the last product"],
  ["Bedok\t1\nBedoc\t2", "“Bedoc” is no station"],
  ["Bedok\t1\nBedok\t2", "Bedok, Diesel is in the block twice"],
  ["Diesel\tKerosene\n1\t2", "“Kerosene” is no product"],
])("%j is refused whole", (text, cause) => {
  expect(() => paste(text, [0, 1])).toThrow(cause);
});

test("a copied name that looks like a formula stays text", () => {
  expect(writeBlock([["=1+1", "500"]])).toBe('"\'=1+1"\t500');
});
