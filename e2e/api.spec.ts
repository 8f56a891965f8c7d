import { execFile } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "./support";

test("health reports the database", async ({ request }) => {
  expect(await (await request.get("/api/health")).json()).toMatchObject({ status: "ok", database: { status: "up" } });
});

test("a foreign Host or Origin is refused, on pages too", async ({ request, baseURL }) => {
  const statusWith = async (path, headers) => (await request.get(path, { headers })).status();
  for (const path of ["/api/stations", "/"]) {
    expect(await statusWith(path, { host: "localhost:8080" })).toBe(200);
    expect(await statusWith(path, { origin: baseURL })).toBe(200);
    for (const host of ["other.example", "localhost.other.example"]) expect(await statusWith(path, { host })).toBe(403);
    expect(await statusWith(path, { "sec-fetch-site": "cross-site", "sec-fetch-dest": "document" })).toBe(200);
    expect(await statusWith(path, { "sec-fetch-site": "cross-site", "sec-fetch-dest": "image" })).toBe(403);
    for (const origin of ["http://other.example", "http://127.0.0.1:1", "null"]) {
      expect(await statusWith(path, { origin })).toBe(403);
    }
  }
});

test("a page runs its own scripts and no others", async ({ page, consoleErrors }) => {
  consoleErrors.allow(/Content Security Policy/);
  await page.goto("/accounts");
  await expect(page.getByText("Sign-in is off")).toBeVisible();
  const ran = await page.evaluate(() => {
    document.body.insertAdjacentHTML("beforeend", '<button id="added" onclick="window.ran = true"></button>');
    document.getElementById("added").click();
    return "ran" in window;
  });
  expect(ran).toBe(false);
});

test("every refusal has the same shape", async ({ request }) => {
  const refusals = [
    [400, "invalid", request.post("/api/stations", { data: Buffer.from('{"name": ') })],
    [400, "invalid", request.get("/api/stations?limit=many")],
    [401, "unauthenticated", request.get("/api/stations", { headers: { authorization: "Bearer ullage_unknown" } })],
    [404, "not-found", request.get("/api/stations/none")],
    [404, "not-found", request.get("/api/none")],
    [405, "method-not-allowed", request.delete("/api/stations")],
    [413, "too-large", request.post("/api/stations", { data: { name: "x".repeat(1_100_000) } })],
  ] as const;
  for (const [status, code, sent] of refusals) {
    const response = await sent;
    expect([response.status(), await response.json()]).toMatchObject([
      status,
      { error: { code, message: expect.any(String) } },
    ]);
  }
});

test("the server describes its API", async ({ request }) => {
  const { paths } = await (await request.get("/api/openapi.json")).json();
  expect(paths["/api/stations/{id}"].put.description).toContain("Lowest role: operator.");
  expect(Object.keys(paths).filter((path) => path.includes("unknown"))).toEqual([]);
});

test.describe("on the demo", () => {
  test.use({ data: "demo" });

  test("the examples in the API's page run as written", async ({ request, baseURL }) => {
    const { token } = await (await request.post("/api/tokens", { data: { name: "ERP", role: "dispatcher" } })).json();
    const blocks = [...readFileSync("docs/api.md", "utf8").matchAll(/```sh\n(.*?)```/gs)].map(([, block]) => block);
    const script = [
      "set -euo pipefail",
      'curl() { command curl --silent --show-error --fail-with-body "$@"; }',
      `ullage() { node "${resolve("bin/ullage.js")}" "$@"; }`,
      ...blocks.map((block) => block.replaceAll("http://127.0.0.1:3000", baseURL)),
    ].join("\n");
    const cwd = test.info().outputPath();
    mkdirSync(cwd, { recursive: true });
    await promisify(execFile)("bash", ["-c", script], { cwd, env: { ...process.env, TOKEN: token } });

    const { items } = await (await request.get("/api/plans?from=2030-01-07")).json();
    expect(items).toMatchObject([{ day: "2030-01-07", figures: { brokenRules: 0, fuel: { short: 0 } } }]);
  });
});
