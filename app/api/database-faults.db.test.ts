import { once } from "node:events";
import { connect, createServer } from "node:net";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { addTestAccount, signedIn } from "@/lib/server/accounts/testing";
import { databaseUrl, db, disconnect } from "@/lib/server/db/client";
import { connectionString } from "@/lib/server/db/connection";
import { addTestCompany } from "@/lib/server/db/test-company";
import { useTestDatabase } from "@/lib/server/db/testing";
import { saveTanks } from "@/lib/server/tanks/tanks";
import * as stations from "./stations/route";
import * as readings from "./tanks/readings/route";

useTestDatabase();

/** Stands before Postgres. Like PgBouncer it may refuse `options`, and it dies after some number of messages. */
const relay = { messagesLeft: Infinity, takesOptions: true };
const sockets = new Set();
let direct: URL;
const server = createServer((client) => {
  const postgres = connect(Number(direct.port), direct.hostname);
  for (const socket of [client, postgres])
    sockets.add(socket.on("error", () => {}).on("close", () => client.destroy() && postgres.destroy()));
  postgres.pipe(client);
  client.on("data", (bytes) => {
    if (!relay.takesOptions && bytes.includes("\0options\0")) client.destroy();
    else if (relay.messagesLeft-- > 0) postgres.write(bytes);
    else for (const socket of sockets) socket.destroy();
  });
});

async function useAddress(query = "") {
  await disconnect();
  process.env.DATABASE_URL = Object.assign(new URL(direct), { port: server.address().port, search: query }).href;
}

beforeAll(async () => {
  direct = new URL(databaseUrl());
  await once(server.listen(0, "127.0.0.1"), "listening");
  await useAddress();
});
beforeEach(() => void Object.assign(relay, { messagesLeft: Infinity, takesOptions: true }));
afterAll(() => void server.close());

const post = (route, body, headers?) =>
  route.POST(new Request("http://127.0.0.1/", { method: "POST", headers, body: JSON.stringify(body) }));

test("a database that dies at any point of a request gives 503", async () => {
  const headers = await signedIn((await addTestAccount("administrator")).email);
  const statuses = [];
  while (statuses.at(-1) !== 201 && statuses.length < 60) {
    await db().$queryRaw`SELECT 1`;
    relay.messagesLeft = statuses.length;
    statuses.push((await post(stations, { name: "Elm" }, headers)).status);
    relay.messagesLeft = Infinity;
  }
  expect(statuses.length).toBeGreaterThan(5);
  expect([...new Set(statuses)]).toEqual([503, 201]);
});

test.each([
  ["a pooler that refuses options", "", false],
  ["an address with a time zone of its own", "?options=-c%20TimeZone%3DAsia/Singapore", true],
])("an instant is stored as it is, through %s", async (_, query, takesOptions) => {
  Object.assign(relay, { takesOptions });
  await useAddress(query);
  const at = new Date("2027-01-05T06:00:00Z");
  await db().product.create({ data: { id: "p", name: "P", kgPerLitre: 1, updatedAt: at, updatedBy: "" } });
  const [{ seconds }] = await db().$queryRaw`SELECT extract(epoch FROM "updatedAt")::float AS seconds FROM "Product"`;
  expect(seconds * 1000).toBe(at.getTime());
  await useAddress();
});

test("a reading in the year 0 is refused as bad input", async () => {
  await addTestCompany();
  const [station, product] = [await db().station.findFirst(), await db().product.findFirst()];
  const [tank] = await saveTanks([{ station: station.id, product: product.id, capacity: 9000 }], "");
  expect((await post(readings, [{ tank, at: "0000-01-01T00:00:00Z", litres: 1 }])).status).toBe(400);
});

test("only the modes in which psql checks no certificate are told not to", () => {
  const isLenient = (mode) => connectionString(`postgresql://h/d?sslmode=${mode}`).endsWith("uselibpqcompat=true");
  expect(["require", "prefer", "verify-ca", "verify-full"].map(isLenient)).toEqual([true, true, false, false]);
});
