import { expect, test } from "vitest";
import { lineDay } from "../../../testing/line-day";
import { runHere } from "./solve";
import { withWarmUp } from "./warm-up";

test("practice happens once, and has ended before real work begins", async () => {
  const events = [];
  const { run, warmUp } = withWarmUp(async (problem, options) => {
    events.push(`begin ${problem.name}`);
    const outcome = await runHere(problem, options);
    events.push(`${options.signal?.aborted ? "stop" : "end"} ${problem.name}`);
    return outcome;
  });
  const day = (name) => ({ ...lineDay({ orders: [{}] }), name });
  warmUp(day("practice"));
  warmUp(day("more practice"));
  expect((await run(day("work"), { iterations: 5 })).plan.summary.cost).toBe(60);
  await warmUp(day("late practice"));
  expect(events).toEqual(["begin practice", "stop practice", "begin work", "end work"]);
});
