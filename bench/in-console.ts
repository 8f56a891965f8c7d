import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium, type Page } from "@playwright/test";
import { findBrowser } from "../e2e/support/browser";
import { startServer } from "../e2e/support/server";
import { databaseUrl } from "../lib/server/db/client";
import { withDatabase } from "../lib/server/db/open";

/** Runs `work` with a browser on the production build. `db()` is its database, which is empty and is thrown away. */
export function inConsole<Result>(work: (page: Page, url: string, pid: number) => Promise<Result>): Promise<Result> {
  // A benchmark fills the database, so it must never open the company's own.
  delete process.env.DATABASE_URL;
  const data = mkdtempSync(join(tmpdir(), "ullage-bench-"));
  return withDatabase({ data }, async () => {
    const server = await startServer(["--no-demo"], { DATABASE_URL: databaseUrl() });
    try {
      const browser = await chromium.launch(await findBrowser());
      const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
      return await work(page, server.url, server.pid).finally(() => browser.close());
    } finally {
      await server.stop();
    }
  }).finally(() => rmSync(data, { recursive: true, force: true }));
}
