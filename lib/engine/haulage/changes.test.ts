import { expect, test } from "vitest";
import { lineHaulage } from "../../../testing/random-haulage";
import { parseProblem } from "../../domain/model/problem";
import { haulageChanges } from "./changes";

test("a problem that was only saved and read again has not changed", () => {
  const problem = lineHaulage([{ id: "in", pickup: [480, 600] }]);
  expect(haulageChanges(parseProblem(problem), problem)).toEqual([]);
});

test("each kind of change is counted", () => {
  const before = lineHaulage([{ id: "one" }, { id: "two" }]);
  const after = lineHaulage([{ id: "two", outsourcePrice: 1 }, { id: "three" }, { id: "four" }]);
  after.sites[1].trailers = { "40": 2 };
  expect(haulageChanges(before, after)).toEqual([
    "2 jobs added",
    "1 job changed",
    "1 job removed",
    "1 exchange point changed",
  ]);
  expect(haulageChanges(before, { ...before, travel: { kind: "straight", speedKmh: 50 } })).toEqual([
    "the distances changed",
  ]);
});
