import { describe, expect, it } from "vitest";
import { lineHaulage, randomHaulage } from "../../../testing/random-haulage";
import { evaluateHaulage } from "../../domain/evaluate/haulage/evaluate-haulage";
import { createHaulageEngine } from "./engine";
import { Mover } from "./moves";
import { outsourcingReasons } from "./reasons";

function planned(problem, options = {}) {
  const engine = createHaulageEngine(problem, options);
  engine.advance(150, [0.5, 1]);
  return engine.bestPlan();
}

describe("moving a job", () => {
  it("gives a sound plan at the cost that it promised, and names every job that it displaces", () => {
    let moves = 0;
    for (let seed = 0; seed < 25; seed++) {
      const problem = randomHaulage(seed, { tasks: 10, trucks: 3 });
      const plan = planned(problem);
      const mover = new Mover(problem, plan);
      for (const { id } of problem.tasks) {
        for (const truck of [undefined, ...problem.trucks]) {
          const move = truck ? mover.toTruck(id, truck.id) : mover.toCarrier(id);
          if (typeof move === "string") continue;
          const moved = move.plan();
          moves++;
          expect(evaluateHaulage(problem, moved).broken).toEqual([]);
          expect(moved.summary.cost - plan.summary.cost).toBeCloseTo(move.costChange, 6);
          expect(moved.routes.find(({ jobs }) => jobs.some((job) => job.task === id))?.truck).toBe(truck?.id);
          const newlyOut = moved.outsourced.filter((task) => task !== id && !plan.outsourced.includes(task));
          expect(newlyOut).toEqual(move.displaced);
        }
      }
    }
    expect(moves).toBeGreaterThan(400);
  });

  it("tells a lack of time from a lack of trailers", () => {
    const both = { leavesTrailer: true, pickup: [520, 520] };
    const problem = lineHaulage([
      { id: "one", ...both, outsourcePrice: 600 },
      { id: "two", ...both },
    ]);
    const mover = new Mover(problem, planned(problem));
    expect(mover.toTruck("two", "A")).toBe("time");
    expect(mover.toTruck("two", "B")).toBe("trailer");
    expect(mover.toTruck("one", "B")).toMatchObject({ costChange: 0, displaced: [] });
    expect(mover.toCarrier("one").costChange).toBe(600 - 70);
  });
});

describe("the reason for outsourcing", () => {
  const reason = (problem, options) => outsourcingReasons(problem, planned(problem, options))("job");

  it.each([
    [{ outsourcePrice: 60 }, "The carrier asks 60. With one more truck (A) it would cost 70."],
    [{ pickup: [480, 500] }, "Pickup at port closes at 08:20, and from a terminal the earliest arrival is 08:40."],
    [
      { delivery: [480, 540] },
      "Delivery at warehouse closes at 09:00, and from a terminal the earliest arrival is 09:10.",
    ],
    [{ pickup: [1180, 1200] }, "It is delivered at 20:20 at the earliest, and then no truck ends within its shift."],
    [{ trailer: "20" }, "A truck has time for it, but no trailer of type 20 is free by then."],
  ])("%j", (task, text) => {
    expect(reason(lineHaulage([{ id: "job", ...task }])).text).toBe(text);
  });

  it("a busy fleet, no fleet, and a plan chosen for its few trucks", () => {
    const clash = lineHaulage([
      { id: "job", pickup: [520, 520] },
      { id: "dear", pickup: [520, 520], outsourcePrice: 900 },
    ]);
    expect(reason({ ...clash, trucks: clash.trucks.slice(0, 1) }).kind).toBe("busy");
    expect(reason({ ...clash, trucks: [] }).kind).toBe("no-trucks");
    expect(reason(lineHaulage([{ id: "job" }]), { atMost: { trucks: 0 } }).text).toBe(
      "With one more truck (A) it would cost 70, less than the carrier's 500.",
    );
  });
});
