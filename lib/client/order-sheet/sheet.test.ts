import { expect, test } from "vitest";
import { memoryShelf } from "../../../testing/memory-shelf";
import { sameTerms } from "../../domain/model/order-book";
import { Outbox } from "../outbox/outbox";
import { editsIn, takeOverOldEdits, withConflictsRefused } from "./letters";
import { OrderSheet, termsAt, unsavedCount } from "./sheet";

const cell = { station: "s", product: "p" };
const terms = (litres) => (litres ? { litres } : null);
const settled = () => new Promise((resolve) => setTimeout(resolve));

/** A sheet on a server that keeps one cell, and that can lose its answers. */
function setUp(server = { litres: 0, losesAnswers: false }, shelf = memoryShelf()) {
  async function write(letter) {
    const [edit] = editsIn(letter);
    const saved = [edit.seen, edit.terms].some((known) => sameTerms(known, terms(server.litres)));
    if (saved) server.litres = edit.terms?.litres ?? 0;
    if (server.losesAnswers) throw new Error("no answer");
    return [{ ...cell, saved, terms: terms(server.litres) }];
  }
  const outbox = new Outbox("test", (letter) => withConflictsRefused(letter, write, outbox));
  outbox.open(shelf);
  const read = async () => ({
    saved: new Map(server.litres ? [["s p", terms(server.litres)]] : []),
    extras: new Map(),
  });
  const sheet = new OrderSheet({ day: "2026-03-02" }, outbox, read);
  const state = () => sheet.store.getState();
  const shown = () => termsAt(state(), "s p")?.litres ?? 0;
  const type = (litres, options) => sheet.change([{ ...cell, seen: terms(shown()), terms: terms(litres) }], options);
  return { outbox, shelf, sheet, server, state, shown, type };
}

test("typing faster than the server answers ends with the last value, and no conflict with oneself", async () => {
  const { server, state, type } = setUp();
  for (const litres of [1, 2, 3]) type(litres);
  await settled();
  expect([server.litres, unsavedCount(state()), state().conflicts.size]).toEqual([3, 0, 0]);
});

test("after a lost answer, what was typed stays and is saved by the next try", async () => {
  const { outbox, sheet, server, state, shown, type } = setUp({ litres: 0, losesAnswers: true });
  type(1);
  await settled();
  type(2);
  await sheet.load();
  await settled();
  expect([shown(), state().failure.message]).toEqual([2, "no answer"]);
  server.losesAnswers = false;
  await outbox.flush();
  expect([server.litres, state().failure, state().conflicts.size]).toEqual([2, undefined, 0]);
});

test.each([
  ["mine", 7],
  ["theirs", 6],
])("a conflict holds both values until one keeps %s", async (keep, litres) => {
  const { sheet, server, state, shown, type } = setUp({ litres: 6 });
  type(7);
  await settled();
  const conflicts = [...state().conflicts.values()];
  expect([server.litres, conflicts]).toMatchObject([6, [{ terms: { litres: 6 }, mine: { litres: 7 } }]]);
  sheet.settle(conflicts, keep);
  await settled();
  expect([server.litres, shown()]).toEqual([litres, litres]);
});

test("an open conflict comes back after a reload", async () => {
  const { shelf, server, type } = setUp({ litres: 6 });
  type(7);
  await settled();
  const reloaded = setUp(server, shelf);
  await settled();
  expect([server.litres, reloaded.shown(), reloaded.state().conflicts.size]).toEqual([6, 7, 1]);
});

test("undo takes back a whole entry, and never somebody else's later change", async () => {
  const { sheet, server, state, type } = setUp();
  type(50);
  type(5000, { amends: true });
  sheet.undo();
  await settled();
  expect(server.litres).toBe(0);
  sheet.redo();
  await settled();
  expect(server.litres).toBe(5000);

  server.litres = 6000;
  await sheet.load();
  sheet.undo();
  await settled();
  expect([server.litres, state().conflicts.size]).toEqual([6000, 1]);
});

test("what release 0.1 left unsaved in the tab is sent", async () => {
  const { outbox, server } = setUp();
  const old = memoryShelf();
  old.setItem("unsaved /api/days/2026-03-02/orders", JSON.stringify([{ ...cell, seen: null, terms: terms(6000) }]));
  takeOverOldEdits(outbox, old);
  await settled();
  expect([server.litres, old.length]).toEqual([6000, 0]);
});
