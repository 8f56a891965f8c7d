import { expect, test } from "vitest";
import { Draft, EMPTY_PLAN, judged } from "@/lib/domain/edit/draft";
import { SMALL_DAY } from "@/testing/compass-day";
import { sourceText, targetText } from "./move-words";

test("a move names the stops of its own driver, where two share a truck", () => {
  const drivers = [
    { id: "Ann", terminal: "depot", shift: [360, 600] },
    { id: "Cy", terminal: "depot", shift: [600, 1080] },
  ];
  const problem = { ...SMALL_DAY, drivers };
  const draft = new Draft(problem, EMPTY_PLAN);
  const tripFor = (order) => ({ stops: [[{ order, litres: 2000 }]] });
  const cy = { truck: "T1", driver: "Cy" };
  draft.routeAt({ truck: "T1", driver: "Ann" }).trips.push(tripFor("a"));
  draft.routeAt(cy).trips.push(tripFor("c"), tripFor("e"));
  const view = judged(problem, draft.toPlan());

  expect(sourceText(view, { kind: "stop", ...cy, trip: 0, stop: 0 })).toBe("Cedar");
  expect(targetText(view, { kind: "in-trip", ...cy, trip: 1, before: 1 })).toBe("T1 with Cy · Trip 2, after Elm");
});
