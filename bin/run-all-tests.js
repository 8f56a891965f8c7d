import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root, toolScript } from "./prepare/project.js";
import { prepareWeb } from "./prepare/web.js";

/** @typedef {{ passed: number, failed: number }} Count */

/**
 * Runs a test runner that writes a JSON report to `reportFile`, and counts its tests.
 * @template Report
 * @param {string[]} command
 * @param {string} reportFile
 * @param {(report: Report) => Count} count
 */
function runAndCount(command, reportFile, count) {
  const env = { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: reportFile };
  const { status, signal } = spawnSync(process.execPath, command, { cwd: root, env, stdio: "inherit" });
  if (signal || status === 130) process.exit(130);
  const hasReport = existsSync(reportFile);
  const { passed, failed } = hasReport ? count(JSON.parse(readFileSync(reportFile, "utf8"))) : { passed: 0, failed: 0 };
  // A file that does not load fails the run without failing any test.
  return { passed, failed: status === 0 ? failed : Math.max(failed, 1) };
}

/** Unit, database and browser tests, with one closing line for them all. */
export async function runAllTests() {
  const folder = mkdtempSync(join(tmpdir(), "ullage-reports-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));

  const unitReport = join(folder, "unit.json");
  const unit = runAndCount(
    [toolScript("vitest", "vitest"), "run", "--reporter=default", "--reporter=json", `--outputFile.json=${unitReport}`],
    unitReport,
    (/** @type {{ numPassedTests: number, numFailedTests: number }} */ report) => ({
      passed: report.numPassedTests,
      failed: report.numFailedTests,
    }),
  );
  await prepareWeb();
  const browser = runAndCount(
    [toolScript("@playwright/test", "playwright"), "test", "--reporter=list,json"],
    join(folder, "browser.json"),
    (/** @type {{ stats: { expected: number, unexpected: number } }} */ { stats }) => ({
      passed: stats.expected,
      failed: stats.unexpected,
    }),
  );

  const failed = unit.failed + browser.failed;
  console.log(`${unit.passed + browser.passed} passed, ${failed} failed`);
  if (failed > 0) process.exitCode = 1;
}
