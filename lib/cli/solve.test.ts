import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, describe, expect, it } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "ullage-solve-"));
afterAll(() => rmSync(folder, { recursive: true }));

// Two customers that need a truck each: 2 × 5 km, and 2 × √13 km.
const INSTANCE =
  "NAME: two\nDIMENSION: 3\nCAPACITY: 10\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 -2 3\nDEMAND_SECTION\n1 0\n2 6\n3 7\n";
writeFileSync(join(folder, "two.vrp"), INSTANCE);

/** The real command, as only its bundle can start threads. */
function ullage(flags) {
  const command = [resolve("bin/ullage.js"), "solve", "two.vrp", ...flags.split(" ")];
  return spawnSync(process.execPath, command, { cwd: folder, encoding: "utf8" });
}

describe("ullage solve", () => {
  it("solves a VRPLIB file on two threads, and writes a .sol", () => {
    const { status, stdout } = ullage("--iterations 50 --threads 2 --round dimacs --out two.sol");
    expect([status, stdout]).toEqual([0, ""]);
    expect(readFileSync(join(folder, "two.sol"), "utf8")).toMatch(/^Route #1: [12]\nRoute #2: [12]\nCost 17.2\n$/);
  });

  it("improves a plan file, keeps its locked day, and plans nothing else before --not-before", () => {
    const stops = [{ station: "1", start: 905, drops: [{ order: "1", compartment: 0, litres: 6 }] }];
    const locked = { truck: "v2", locked: true, trips: [{ start: 900, stops }] };
    writeFileSync(join(folder, "start.json"), JSON.stringify({ version: 1, kind: "fuel", routes: [locked] }));
    const { routes, summary } = JSON.parse(ullage("--iterations 50 --from start.json --not-before 13:30").stdout);
    expect(routes).toContainEqual(locked);
    expect(routes.find(({ truck }) => truck === "v1").trips[0].start).toBe(810);
    expect(summary.cost).toBe(18);
  });

  it("writes the proof of the exact method", () => {
    const { stdout, stderr } = ullage("--iterations 50 --method exact");
    expect(JSON.parse(stdout).proof).toEqual({ optimal: true, bound: 18, gapPercent: 0 });
    expect(stderr).toContain("0 L short, optimal");
  });

  it.each([
    ["--seconds soon", "It must be a number"],
    ["--out nowhere/plan.json", "there is no folder nowhere"],
    ["--front trips --out two.sol", "a .sol file holds one fuel plan only"],
    [
      "--method pareto-annealing --threads 2",
      "pareto-annealing cannot handle minimum drops and orders that must arrive in one stop",
    ],
  ])("exits with 2 and the cause for %s", (flags, cause) => {
    const { status, stderr } = ullage(flags);
    expect(status).toBe(2);
    expect(stderr).toContain(cause);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});
