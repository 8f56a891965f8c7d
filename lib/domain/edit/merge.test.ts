import { expect, test } from "vitest";
import { mergedByTruck } from "./merge";

const solved = (trucks: string[], outsourced: string[]) => ({
  problem: {},
  plan: { routes: trucks.map((truck, turn) => ({ truck, turn })), outsourced },
});

test("an undo that meets nobody else's change gives back routes and carriers' orders in their old order", () => {
  const [published, edited] = [solved(["T1", "T2", "T1"], ["a", "b"]), solved(["T2"], ["b"])];
  expect(mergedByTruck(edited, published, structuredClone(edited))).toEqual(published);
});
