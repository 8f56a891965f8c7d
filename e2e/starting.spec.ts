import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isRunning } from "../lib/server/system/lock.js";
import { freePort } from "../lib/server/system/ports";
import { expect, test } from "./support";
import { type Server, startServer } from "./support/server";

test.skip(Boolean(process.env.E2E_DEV_PORT), "These start production servers of their own.");

function ullage(args: string[], env = {}, input = "") {
  const options = {
    env: { ...process.env, DATABASE_URL: "", ULLAGE_LOG: "error", NODE_NO_WARNINGS: "1", ...env },
    input,
    encoding: "utf8",
  } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, ["bin/ullage.js", ...args], options);
  return { status, stdout, stderr };
}

test.describe("with an embedded Postgres, in a private folder with a space in its name", () => {
  let home: string;
  let data: string;
  let server: Server;
  test.beforeEach(() => {
    home = mkdtempSync(join(tmpdir(), "ullage home "));
    data = join(home, "data");
  });
  test.afterEach(async () => {
    await server.stop();
    rmSync(home, { recursive: true });
  });

  const start = (...args: string[]) => startServer(["--data", data, "--no-demo", ...args], { ULLAGE_LOG: "error" });
  const lockFile = () => join(data, "postgres", "postmaster.pid");
  const postgresPid = () => Number.parseInt(readFileSync(lockFile(), "utf8"), 10);

  test("nothing is lost when the server, Postgres or both are killed, and Ctrl-C stops everything", async ({
    request,
  }) => {
    const add = async (name: string) =>
      expect((await request.post(`${server.url}/api/products`, { data: { name } })).status()).toBe(201);
    const names = async () =>
      (await (await request.get(`${server.url}/api/products`)).json()).items?.map(({ name }) => name).sort();

    server = await start();
    await add("Diesel");
    await server.stop("SIGKILL");
    server = await start();
    await add("Kerosene");

    const killed = postgresPid();
    process.kill(killed, "SIGKILL");
    await expect
      .poll(() => existsSync(lockFile()) && postgresPid() !== killed && names())
      .toEqual(["Diesel", "Kerosene"]);
    await add("Petrol");

    await server.stop("SIGKILL");
    process.kill(postgresPid(), "SIGKILL");
    server = await start();
    expect(await names()).toEqual(["Diesel", "Kerosene", "Petrol"]);

    // Another command borrows the running Postgres, and leaves it running. Its backup goes into the tests' own.
    const backup = join(home, "all.backup");
    expect(ullage(["backup", backup, "--data", data])).toMatchObject({ status: 0, stdout: `${backup}\n` });
    const last = postgresPid();
    expect(ullage(["restore", backup], { DATABASE_URL: process.env.DATABASE_URL }).status).toBe(0);
    expect((await (await request.get("/api/products")).json()).total).toBe(3);

    await server.stop("SIGINT");
    expect(isRunning(last)).toBe(false);
    expect(existsSync(lockFile())).toBe(false);
  });

  test("behind a proxy it lets nobody in until the first administrator is made", async ({ request }) => {
    server = await start("--url", "https://ullage.example");
    expect(server.output.join("\n")).toMatch(/^ {2}https:\/\/ullage\.example\/setup#\S{43}$/m);
    expect((await request.get(`${server.url}/api/health`)).status()).toBe(200);
    expect((await request.get(`${server.url}/api/stations`)).status()).toBe(401);
    expect(await (await request.get(server.url)).text()).toContain("Ullage has no accounts yet");

    const person = { email: "office@example.com", password: "diesel and petrol" };
    expect(ullage(["account", "add", person.email, "--data", data], {}, `${person.password}\n`).stdout).toContain(
      "as administrator",
    );
    const signedIn = await request.post(`${server.url}/api/sign-in`, {
      data: person,
      headers: { origin: "https://ullage.example" },
    });
    expect(signedIn.headers()["set-cookie"]).toMatch(/^__Secure-ullage.*; Secure/);
  });
});

test("a busy port and an unreachable database each get one line", async ({ baseURL }) => {
  const busy = new URL(baseURL).port;
  expect(ullage(["start", "--port", busy])).toEqual({
    status: 1,
    stdout: "",
    stderr: `Port ${busy} is in use. Stop what is using it, or choose another with --port.\n`,
  });

  const place = `127.0.0.1:${await freePort()}/fuel`;
  expect(ullage(["start", "--port", "0"], { DATABASE_URL: `postgresql://me:secret@${place}` })).toEqual({
    status: 1,
    stdout: "",
    stderr: `Cannot use the database at ${place}: nothing is listening there. Check DATABASE_URL.\n`,
  });
});
