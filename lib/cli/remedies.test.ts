import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect, test } from "vitest";
import { lineDay } from "../../testing/line-day";
import { solve } from "../engine/solve/solve";
import { checkFiles } from "./check";

const folder = mkdtempSync(join(tmpdir(), "ullage-remedies-"));
afterAll(() => rmSync(folder, { recursive: true }));

test("ullage remedies lists them, and writes a problem and a plan that bear each out", async () => {
  const day = lineDay({ trucks: [{ cost: { fixed: 100 } }], orders: [{ litres: 10_000 }, { litres: 10_000 }] });
  writeFileSync(join(folder, "day.json"), JSON.stringify(day));
  writeFileSync(join(folder, "plan.json"), JSON.stringify(await solve(day, { iterations: 20 })));
  const flags = "remedies day.json plan.json --iterations 20 --threads 2 --out found".split(" ");
  const ullage = () =>
    spawnSync(process.execPath, [resolve("bin/ullage.js"), ...flags], { cwd: folder, encoding: "utf8" });

  expect(ullage().stdout.split("\n")).toEqual([
    "10,000 L short.",
    "1. One more trip for T1.",
    "   Recovers 10,000 L, costs 60 more.",
    "2. One more truck like T1, at the same rates.",
    "   Recovers 10,000 L, costs 160 more.",
    "",
  ]);
  expect(checkFiles(join(folder, "found/2.problem.json"), join(folder, "found/2.plan.json"))).toMatchObject({
    broken: [],
    summary: { cost: 320, shortLitres: 0 },
  });
  expect(ullage()).toMatchObject({ status: 2, stderr: expect.stringContaining("a new or an empty folder") });
});
