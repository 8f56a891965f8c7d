import { beforeEach, expect, test } from "vitest";
import { METRIC, parseConventions, setConventions } from "@/lib/domain/model/units";
import { listActivity } from "@/lib/server/accounts/activity";
import { addTestAccount } from "@/lib/server/accounts/testing";
import { issueToken } from "@/lib/server/accounts/tokens";
import { db } from "@/lib/server/db/client";
import { addTestCompany } from "@/lib/server/db/test-company";
import { useTestDatabase } from "@/lib/server/db/testing";
import { forgetOldKeys } from "@/lib/server/http/idempotency";
import { listRoutes } from "@/lib/server/http/route-list";

useTestDatabase();

const routes = listRoutes(
  import.meta.glob("/app/api/{orders,standing-orders,stations,tokens,accounts,settings,travel/settings}/**/route.ts", {
    eager: true,
  }),
);
let tokens = {};
beforeEach(async () => {
  await addTestCompany();
  const issue = async (name) => (await issueToken({ name, role: "administrator" }, "Test")).token;
  tokens = { Ana: await issue("Ana"), Ben: await issue("Ben") };
});

async function send(name, { id, key, body, query = "", by = "Ana" } = {}) {
  const { method, path, handler } = routes.find((route) => `${route.method} ${route.path}` === name);
  const headers = { authorization: `Bearer ${tokens[by]}`, ...(key && { "idempotency-key": key }) };
  const request = new Request(`http://127.0.0.1${path.replace("{id}", id)}${query}`, {
    method,
    headers,
    body: JSON.stringify(body),
  });
  const answer = await handler(request, { params: Promise.resolve({ id, weekday: id }) });
  return { status: answer.status, body: await answer.json().catch(() => undefined) };
}
const changes = async () => (await listActivity({ limit: 10, offset: 0 })).items;
const urgent = { day: "2026-03-02", station: "bedok", product: "diesel", litres: 900, urgent: true };

test("repeats with one key, at once or later, add one order and all get its answer", async () => {
  const add = (more) => send("POST /api/orders", { key: "k", body: urgent, ...more });
  const answers = [...(await Promise.all([add(), add(), add()])), await add()];
  expect(answers).toEqual(Array(4).fill({ status: 201, body: expect.objectContaining({ id: answers[0].body.id }) }));
  expect([await db().order.count(), (await changes()).length]).toEqual([1, 1]);

  expect((await add({ body: { ...urgent, litres: 950 } })).status).toBe(422);
  await add({ by: "Ben" });
  expect(await db().order.count()).toBe(2);
  await forgetOldKeys(Date.now() + 6 * 86_400_000);
  expect(await db().repeatable.count()).toBe(2);
  await forgetOldKeys(Date.now() + 8 * 86_400_000);
  expect(await db().repeatable.count()).toBe(0);
});

test("a refused request leaves its key free", async () => {
  expect((await send("POST /api/orders", { key: "k", body: { ...urgent, station: "nowhere" } })).status).toBe(422);
  expect((await send("POST /api/orders", { key: "k", body: urgent })).status).toBe(201);
});

test("a request that the server stopped in is not made again blindly", async () => {
  await send("POST /api/orders", { key: "k", body: urgent });
  await db().repeatable.updateMany({ data: { status: null, at: new Date(Date.now() - 600_000) } });
  expect((await send("POST /api/orders", { key: "k", body: urgent })).body.error.message).toMatch(
    /stopped while saving/,
  );
  expect(await db().order.count()).toBe(1);
});

test("a new token can be had again with its key, and is not stored in the clear", async () => {
  const make = () => send("POST /api/tokens", { key: "k", body: { name: "ERP", role: "operator" } });
  const { body } = await make();
  expect((await make()).body).toEqual(body);
  const { answer } = await db().repeatable.findFirst();
  expect(Buffer.from(answer).includes(body.token)).toBe(false);
});

test.each([
  ["/api/settings", "PATCH", { timeZone: "Asia/Singapore" }],
  ["/api/travel/settings", "PUT", { speedKmh: 33 }],
])("%s refuses an old revision, and takes what was read when none is named", async (path, method, change) => {
  const read = (await send(`GET ${path}`)).body;
  const save = (body, query = `?revision=${read.revision}`) => send(`${method} ${path}`, { query, body });
  expect((await save({ ...read, ...change })).status).toBeLessThan(300);
  expect(await save(read)).toMatchObject({ status: 409, body: { error: { details: { current: change } } } });
  expect((await save(read, "")).status).toBeLessThan(300);
});

test("an account refuses an old revision, and the list of changes says whose it was and what changed", async () => {
  await addTestAccount("administrator");
  const { id, name, revision } = await addTestAccount("manager");
  const change = (body) => send("PATCH /api/accounts/{id}", { id, query: `?revision=${revision}`, body });
  expect((await change({ role: "operator", password: "another long one" })).status).toBe(200);
  expect((await change({ role: "manager" })).status).toBe(409);
  await send("DELETE /api/stations/{id}", { id: "yishun" });
  await send("POST /api/orders", { body: urgent });
  const edits = [{ station: "bedok", product: "petrol", seen: null, terms: { litres: 4000 } }];
  await send("PATCH /api/standing-orders/{weekday}", { id: "1", body: { edits } });
  expect((await changes()).map(({ subject, detail }) => [subject, detail])).toEqual([
    ["Bedok, Petrol", "Litres: none → 4,000"],
    ["Bedok, Diesel, 2026-03-02", "Litres: 900"],
    ["Yishun", ""],
    [name, "Role: manager → operator; New password"],
  ]);
  setConventions(parseConventions("imperial-gallons"));
  const [inGallons] = await changes().finally(() => setConventions(METRIC));
  expect(inGallons.detail).toBe("Gallons: none → 880");
});
