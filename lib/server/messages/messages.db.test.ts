import { createHmac } from "node:crypto";
import { afterAll, beforeEach, describe, expect, test } from "vitest";
import { carrierDay } from "../../../testing/carrier-day";
import { SMALL_PLAN } from "../../../testing/compass-day";
import { MAIL_LOGIN, startMailServer, startReceiver } from "../../../testing/receivers";
import { MAIL_EVENTS, WEBHOOK_EVENTS } from "../../domain/messages/channels";
import { addDays, dateToDay, dayText, instantOf } from "../../domain/model/calendar";
import { updateSettings } from "../company/settings";
import { db } from "../db/client";
import { useTestDatabase } from "../db/testing";
import { progressOf } from "../progress/reports";
import { announce } from "./announce";
import { saveMail, saveWebhook } from "./channels";
import { listMessages, retryMessage, sendTest } from "./message-log";
import { enqueue, sendSome } from "./post";

// Facts are stamped by the real clock, so the day is the real tomorrow. Its trucks load at 06:00.
const DAY = addDays(dateToDay(new Date()), 1);
const { store, publish, report, deliver, carry, orderAt, tripOf } = carrierDay(DAY);
const [smtp, erp] = [await startMailServer(), await startReceiver()];
const KEY = "a-key-that-both-sides-know-0123456789";

const mailOn = (events = MAIL_EVENTS, more = {}) =>
  saveMail(
    {
      enabled: true,
      host: "127.0.0.1",
      port: smtp.port,
      security: "none",
      ...MAIL_LOGIN,
      fromAddress: "dispatch@example.com",
      events,
      ...more,
    },
    "Ada",
  );
const webhookOn = () => saveWebhook({ name: "ERP", url: erp.url, key: KEY, events: [...WEBHOOK_EVENTS] }, "Ada");
const logged = async () => (await listMessages({ limit: 100, offset: 0 })).items.toReversed();
const inMinutes = (minutes) => new Date(Date.now() + minutes * 60_000);

/** A round of the post by two servers at once. Gives what has arrived since the last. */
async function post(now = new Date()) {
  await Promise.all([announce(now), announce(now)]);
  await Promise.all([enqueue(now), enqueue(now)]);
  for (const queue of ["mail", "webhooks"])
    while ((await Promise.all([sendSome(queue, now), sendSome(queue, now)])).includes(true));
  const mails = smtp.mails.splice(0).sort((a, b) => (a.to + a.subject).localeCompare(b.to + b.subject));
  const calls = erp.calls.splice(0).map((call) => ({ ...call, ...JSON.parse(call.body) }));
  return { mails, calls, subjects: mails.map(({ subject }) => subject.replace(`, ${dayText(DAY)}`, "")) };
}

useTestDatabase();
beforeEach(async () => {
  smtp.control.refusal = 0;
  erp.control.status = 204;
  await store();
});
afterAll(() => Promise.all([smtp.close(), erp.close()]));

test("nothing is sent until it is set up, nor then about what came before", async () => {
  await publish();
  await deliver("T1", "alder", 3000);
  await post();
  await mailOn(["delivered"]);
  await webhookOn();
  await deliver("T2", "cedar", 5000);
  const { subjects, calls } = await post();
  expect(subjects).toEqual(["Delivered: Cedar"]);
  expect(calls.map(({ data }) => data.station.name)).toEqual(["Cedar"]);
});

describe("mail", () => {
  test("tells each customer and carrier only its own part of the plan, and again only if that changes", async () => {
    await mailOn();
    await db().order.update({ where: { id: await orderAt("alder") }, data: { reference: "PO-7" } });
    await publish();
    const { mails } = await post();
    expect(mails.map(({ to }) => to)).toEqual([
      ["eastway@example.com"],
      ["northgate@example.com"],
      ["swift@example.com"],
    ]);
    expect(mails[0].body).toBe(
      `We plan these deliveries for ${dayText(DAY)}.\n\nAlder\n- 3,000 L of Diesel (order PO-7) at about 06:30\n\nBirch\n- 3,000 L of Diesel at about 07:00`,
    );
    expect(mails[1].body).toContain("Elm\n- 2,000 L of Diesel by Swift");
    expect(mails[2].body).toMatch(/2,000 L in all\.\n\nElm\n- 2,000 L of Diesel, for 70 USD$/);

    await publish(SMALL_PLAN, []);
    const changed = (await post()).mails;
    expect(changed.map(({ to }) => to[0])).toEqual(["northgate@example.com", "swift@example.com"]);
    expect(changed[0].body).toContain("NOT PLANNED: 2,000 L of Diesel");
    expect(changed[1].body).toContain("nothing for you to deliver");
  });

  test("is in the company's units, while a webhook stays metric, and a change of units is no news", async () => {
    await updateSettings({ volumeUnit: "us-gallons", clockStyle: "12-hour" }, "Ada");
    await Promise.all([mailOn(), webhookOn()]);
    await publish();
    expect((await post()).mails[0].body).toContain("Alder\n- 793 gal of Diesel at about 6:30am");
    await deliver("T1", "alder", 2649.7882488);
    const { mails, calls } = await post();
    expect(mails.map(({ body }) => body).join()).toContain("700 gal of Diesel");
    expect(JSON.stringify(calls)).toMatch(/"litres":2649\.788/);
    await updateSettings({ volumeUnit: "litres" }, "Ada");
    await db().announcedDay.deleteMany();
    expect((await post()).mails).toEqual([]);
  });

  test("holds a plan that is published early until the day before", async () => {
    await mailOn(["planned"]);
    await publish();
    expect((await post(instantOf(DAY, -2 * 1440 + 600, "UTC"))).mails).toEqual([]);
    expect((await post()).mails).toHaveLength(2);
  });

  test("follows a truck: on its way once, delayed by half an hour or more, and called off", async () => {
    await publish();
    await mailOn(["on-its-way", "delayed"]);
    const left = { kind: "left", trip: await tripOf("T1"), at: 380 };
    await report(left);
    expect((await post()).subjects).toEqual(["On its way: Alder", "On its way: Birch"]);
    await report(left, { kind: "delayed", truck: "T1", minutes: 20, at: 385 });
    expect((await post()).mails).toEqual([]);

    await deliver("T1", "alder", 3000, { at: 430 });
    const [delay] = await report({ kind: "delayed", truck: "T1", minutes: 25, at: 432 });
    expect((await post()).mails).toMatchObject([{ body: expect.stringContaining("at about 07:45, and not at 07:00") }]);
    await report({ kind: "withdrawn", corrects: delay.key }, { kind: "broke-down", truck: "T1", at: 440 });
    expect((await post()).subjects).toEqual(["Not coming as planned: Birch"]);
  });

  test("promises no time that has gone by, and no stop of a trip that is over", async () => {
    await publish({ T1: [["alder"], ["cedar"]] });
    await mailOn(["on-its-way", "delayed"]);
    await report({ kind: "left", trip: (await progressOf(DAY)).trips[1].id });
    // Alder was planned for 06:30, and Cedar for 07:30.
    expect((await post(instantOf(DAY, 460, "UTC"))).mails).toMatchObject([
      { body: "The truck is on its way.\n\nCedar\n- 5,000 L of Diesel" },
    ]);
  });

  test("takes back a departure that was reported by mistake", async () => {
    await publish();
    await mailOn(["on-its-way"]);
    const [{ key }] = await report({ kind: "left", trip: await tripOf("T1") });
    await post();
    await report({ kind: "withdrawn", corrects: key });
    expect((await post()).subjects).toEqual(
      ["Alder", "Birch"].map((name) => `Correction, not yet on its way: ${name}`),
    );
  });

  test("says what was delivered once, and a correction says what it replaces", async () => {
    await publish();
    await mailOn(["delivered"]);
    await deliver("T1", "alder", 2900, { ticket: "004512" });
    expect((await post()).mails).toMatchObject([{ body: expect.stringContaining("2,900 L of Diesel, ticket 004512") }]);
    await deliver("T1", "alder", 2900, { ticket: "004512" });
    await deliver("T1", "alder", 3000, { assumed: true });
    expect((await post()).mails).toEqual([]);

    const [{ key }] = await deliver("T1", "alder", 2090, { reason: "no-room" });
    expect((await post()).mails[0].body).toMatch(
      /2,090 L of Diesel, no room in the tank\n\nThis replaces.*\n- 2,900 L/,
    );
    await report({ kind: "withdrawn", corrects: key });
    expect((await post()).mails[0].body).toContain("has been withdrawn");
  });

  test("waits for a server that is busy, and never sends a figure that was corrected meanwhile", async () => {
    await publish();
    await mailOn(["delivered"]);
    smtp.control.refusal = 451;
    await carry(1900);
    await post();
    expect(await logged()).toMatchObject([{ status: "waiting", attempts: 1, note: expect.stringContaining("451") }]);
    await carry(1950);
    await post();
    smtp.control.refusal = 0;
    expect((await post()).mails).toEqual([]);
    expect((await post(inMinutes(2))).mails).toMatchObject([
      { subject: expect.stringMatching(/^Delivered/), body: expect.stringMatching(/1,950 L of Diesel$/) },
    ]);
    expect((await logged()).map(({ status }) => status)).toEqual(["dropped", "sent"]);
  });

  test("gives up on a refused address, and on a mail that may have gone, until someone asks", async () => {
    await publish();
    await mailOn(["delivered"]);
    smtp.control.refusal = 550;
    await carry(2000);
    await post();
    smtp.control.refusal = 0;
    const [{ id, status }] = await logged();
    expect(status).toBe("failed");
    await db().message.update({ where: { id }, data: { status: "sending" } });
    expect((await post(inMinutes(10))).mails).toEqual([]);
    await retryMessage(id);
    expect((await post()).mails).toHaveLength(1);
    await expect(retryMessage(id)).rejects.toMatchObject({ status: 409 });
  });

  test("keeps a name with a line break out of the headers", async () => {
    await db().station.update({ where: { id: "elm" }, data: { name: "Elm\r\nBcc: other@example.com" } });
    await publish();
    await mailOn(["delivered"]);
    await carry(2000);
    const [{ to, headers }] = (await post()).mails;
    expect(to).toEqual(["northgate@example.com"]);
    expect(headers).not.toMatch(/^Bcc/m);
  });

  test("sends no password to another server, none in the clear under STARTTLS, and none to the log", async () => {
    await mailOn([], { password: "not-the-one" });
    expect((await sendTest("mail", "ada@example.com")).note).toBe("The mail server refused the user or password.");
    await expect(mailOn([], { port: erp.url.match(/:(\d+)/)[1] * 1, password: undefined })).rejects.toThrow(
      "Type the password again",
    );
    await mailOn([], { security: "starttls" });
    expect((await sendTest("mail", "ada@example.com")).status).toBe("failed");
    await mailOn();
    await mailOn([], { password: undefined });
    expect((await sendTest("mail", "ada@example.com")).status).toBe("sent");
    expect(smtp.mails.splice(0)).toHaveLength(1);
  });
});

describe("a webhook", () => {
  test("hears of publishing, each delivery and the closing, once each and signed", async () => {
    await webhookOn();
    await publish({ T1: [["alder"]] });
    const [published] = (await post()).calls;
    const { "webhook-id": id, "webhook-timestamp": time, "webhook-signature": signature } = published.headers;
    expect(signature).toBe(
      `v1,${createHmac("sha256", KEY).update(`${id}.${time}.${published.body}`).digest("base64")}`,
    );
    expect(published).toMatchObject({ id, type: "published", data: { day: DAY, version: 1 } });
    expect(published.data.orders.find(({ station }) => station.id === "alder")).toMatchObject({
      customer: { code: "0042" },
      visits: [{ truck: "T1", litres: 3000, plannedAt: `${DAY}T06:30:00.000Z` }],
    });

    await deliver("T1", "alder", 2990);
    await carry(2000);
    await report({ kind: "closed" });
    const { calls } = await post();
    expect(calls.map(({ type, data }) => `${type} ${data.litres}`).sort()).toEqual([
      "day-closed 4990",
      "delivered 2000",
      "delivered 2990",
    ]);
    await report({ kind: "closed" });
    expect((await post()).calls).toEqual([]);

    await report({ kind: "reopened" });
    await deliver("T1", "alder", 2890);
    await report({ kind: "closed" });
    const again = (await post()).calls.sort((a, b) => a.type.localeCompare(b.type));
    const { delivery } = calls.find(({ data }) => data.litres === 2990).data;
    expect(again).toMatchObject([
      { revision: 2, data: { litres: 4890 } },
      { revision: 2, data: { litres: 2890, delivery } },
    ]);
  });

  test("is tried eight times under one id, follows no redirect, and hears of a withdrawal even so", async () => {
    await publish();
    await webhookOn();
    erp.control.status = 307;
    const [{ key }] = await carry(2000);
    const tries = [];
    for (let round = 0; round < 10; round++) tries.push(...(await post(inMinutes(round * 1000))).calls);
    expect(tries.map(({ id }) => id)).toEqual(Array(8).fill(tries[0].id));
    expect(await logged()).toMatchObject([{ status: "failed", note: "The receiver answered 307." }]);

    erp.control.status = 200;
    await report({ kind: "withdrawn", corrects: key });
    expect((await post()).calls).toMatchObject([{ revision: 2, data: { withdrawn: true, litres: 0 } }]);
  });
});
