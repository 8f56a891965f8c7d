import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { memoryShelf } from "../../../testing/memory-shelf";
import { ApiError } from "../api";
import { Outbox } from "./outbox";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const ROUTE = "POST /api/tanks/readings";
const note = (outbox, body, lane) => outbox.post(ROUTE, { body }, { label: body, lane });

function setUp() {
  const shelf = memoryShelf();
  const server = { status: 200, refuses: "", got: [], keys: [] };
  async function send({ id, input: { body } }) {
    server.keys.push(id);
    if (server.status !== 200) throw new ApiError(server.status, "Not now.");
    if (body === server.refuses) throw new ApiError(422, "No such tank.");
    server.got.push(body);
    return `saved ${body}`;
  }
  function openTab(owner) {
    const outbox = new Outbox("test", send);
    outbox.open(shelf, owner);
    return outbox;
  }
  return { shelf, server, openTab };
}

test("what a closed tab could not send goes from the next one, in order and under its first key", async () => {
  const { shelf, server, openTab } = setUp();
  server.status = 0;
  const first = openTab();
  const { id } = note(first, "a");
  note(first, "b");
  await first.flush();
  vi.clearAllTimers();

  openTab();
  await vi.advanceTimersByTimeAsync(1000);
  server.status = 200;
  await vi.advanceTimersByTimeAsync(3000);
  expect([server.got, shelf.length]).toEqual([["a", "b"], 0]);
  expect(new Set(server.keys.slice(0, -1))).toEqual(new Set([id]));
});

test("a refusal waits for the user, and holds up nothing else", async () => {
  const { server, openTab } = setUp();
  server.refuses = "a";
  const outbox = openTab();
  for (const body of ["a", "b"]) note(outbox, body);
  await vi.advanceTimersByTimeAsync(10_000);
  expect([server.got, server.keys.length]).toEqual([["b"], 2]);
  expect(openTab().letters).toMatchObject([{ label: "a", refusal: { message: "No such tank." } }]);
  server.refuses = "";
  await outbox.retry(outbox.letters[0]);
  expect([server.got, outbox.letters]).toEqual([["b", "a"], []]);
});

test("after a session has ended, letters go when their writer signs in, and never under another's name", async () => {
  const { shelf, server, openTab } = setUp();
  server.status = 401;
  const outbox = openTab("ana");
  note(outbox, "a");
  await outbox.flush();
  server.status = 200;
  await vi.advanceTimersByTimeAsync(10_000);
  await outbox.open(shelf, "ben");
  expect([server.got, outbox.letters]).toEqual([[], []]);
  await outbox.open(shelf, "ana");
  expect(server.got).toEqual(["a"]);
});

test("a form learns whether its change was saved, refused or kept", async () => {
  const { server, openTab } = setUp();
  const outbox = openTab();
  const submit = (body) => outbox.submit(ROUTE, { body }, { label: body });
  server.refuses = "b";
  expect(await submit("a")).toEqual({ sent: true, answer: "saved a" });
  await expect(submit("b")).rejects.toThrow("No such tank.");
  server.status = 503;
  expect(await submit("c")).toEqual({ sent: false });
  expect(outbox.letters).toMatchObject([{ label: "c" }]);
});

test("a browser that stores nothing still sends, and says that it has not stored", async () => {
  const { shelf, server, openTab } = setUp();
  Object.getPrototypeOf(shelf).setItem = () => {
    throw new Error("full");
  };
  const outbox = openTab();
  note(outbox, "a");
  outbox.reread();
  expect(outbox.store.getState().isStored).toBe(false);
  await outbox.flush();
  expect([server.got, outbox.store.getState().isStored]).toEqual([["a"], true]);
});

test("waiting letters go in batches, and a refused batch holds back only the letter at fault", async () => {
  const requests = [];
  async function send(first, others) {
    const bodies = [first, ...others].map(({ input }) => input.body).join("");
    requests.push(bodies);
    if (bodies.includes("e")) throw new ApiError(422, "No such tank.");
  }
  const outbox = new Outbox("test", send, (waiting) => waiting.slice(0, 3));
  for (const body of "abcdefg") note(outbox, body);
  await outbox.flush();
  expect(requests).toEqual(["abc", "def", "d", "e", "fg"]);
  expect(outbox.letters).toMatchObject([{ label: "e", refusal: { status: 422 } }]);
});
