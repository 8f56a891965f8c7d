import { expect, test } from "vitest";
import type { Job } from "../../domain/jobs/records";
import { jobToTakeUp } from "./searches";

const at = (hour: number) => `2025-03-03T${hour}:00:00.000Z`;
const job = (fields: Partial<Job>) => ({ id: "week", kind: "plan", planKind: null, ...fields }) as Job;

test.each([
  ["is still running", { status: "running" }, at(12), true],
  ["ended after the last save", { status: "done", finishedAt: at(13) }, at(12), true],
  ["ended, and nothing is saved", { status: "done", finishedAt: at(13) }, undefined, true],
  ["ended before the last save", { status: "done", finishedAt: at(11) }, at(12), false],
  ["failed", { status: "failed", finishedAt: at(13) }, at(12), false],
] as const)("whether a week's job is offered that %s", (_, fields, savedAt, isOffered) => {
  const ofDay = job({ id: "day", planKind: "fuel", status: "running" });
  expect(jobToTakeUp([ofDay, job(fields)], savedAt)?.id).toBe(isOffered ? "week" : undefined);
});
