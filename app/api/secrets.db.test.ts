import { expect, test } from "vitest";
import { useTestDatabase } from "@/lib/server/db/testing";
import * as activity from "./activity/route";
import * as mail from "./mail/route";
import * as webhook from "./webhooks/[id]/route";
import * as webhooks from "./webhooks/route";

useTestDatabase();

test("a mail password and a webhook's key come back in no answer, refusal or list of changes", async () => {
  const said = [];
  async function ask(handler, method, path, body, params = {}) {
    const request = new Request(`http://127.0.0.1/api/${path}`, { method, body: body && JSON.stringify(body) });
    const response = await handler(request, { params: Promise.resolve(params) });
    said.push(await response.text());
    return { status: response.status, ...JSON.parse(said.at(-1)) };
  }
  const secret = (number) => `hush-${number}-${"x".repeat(32)}`;
  const server = {
    enabled: false,
    host: "127.0.0.1",
    port: 587,
    security: "starttls",
    user: "ada",
    fromAddress: "a@example.com",
    events: [],
  };
  const first = await ask(mail.PUT, "PUT", "mail", { ...server, password: secret(1) });
  await ask(mail.PUT, "PUT", "mail", { ...server, port: 465, password: secret(2) });
  const stale = await ask(mail.PUT, "PUT", "mail", { ...server, password: secret(3), updatedAt: first.updatedAt });
  expect(stale.status).toBe(409);
  expect(await ask(mail.GET, "GET", "mail")).toMatchObject({ hasPassword: true, port: 465 });

  const erp = { name: "ERP", enabled: false, url: "http://127.0.0.1/erp", events: [] };
  const { id } = await ask(webhooks.POST, "POST", "webhooks", { ...erp, key: secret(4) });
  await ask(webhook.PUT, "PUT", `webhooks/${id}`, { ...erp, key: secret(5) }, { id });
  expect(
    (await ask(webhook.PUT, "PUT", `webhooks/${id}`, { ...erp, key: "hush" }, { id })).status,
  ).toBeGreaterThanOrEqual(400);
  await ask(webhooks.GET, "GET", "webhooks");

  const { items } = await ask(activity.GET, "GET", "activity");
  expect(items.map(({ detail }) => detail)).toEqual(["New key", "", "Port: 587 → 465; New password", ""]);
  expect(said.join()).not.toContain("hush");
});
