import { describe, expect, test } from "vitest";
import { memoryShelf } from "../../../testing/memory-shelf";
import type { PlanInfo } from "../../domain/model/saved-plan";
import { ApiError } from "../api";
import { Outbox } from "../outbox/outbox";
import { planSession } from "./session";
import type { PlanServer } from "./state";
import { waitingIn } from "./waiting";

type Draft = { problem: { orders: number }; plan: { name: string; other?: string } };

const [MONDAY, TUESDAY] = ["2026-03-02", "2026-03-03"];
const PROBLEM = { orders: 1 };
const draft = (name: string): Draft => ({ problem: PROBLEM, plan: { name } });

/** Keeps plans by the server's rule: a save must name the revision that it replaces. */
function fakeServer() {
  const days = new Map<string, PlanInfo & Draft>();
  const sent: { name: string; hasProblem: boolean }[] = [];
  const line = { isDown: false };
  const server: PlanServer<Draft> = {
    load: async (day) => days.get(day) ?? null,
    info: async (day) => days.get(day) ?? null,
    async save(day, { plan, problem, baseRevision }) {
      if (line.isDown) throw new ApiError(0, "No connection.");
      const current = days.get(day) ?? null;
      if ((current?.revision ?? null) !== baseRevision) throw new ApiError(409, "Someone was first.", { current });
      sent.push({ name: plan.name, hasProblem: problem !== undefined });
      const info = { day, revision: `r${sent.length}` } as PlanInfo;
      days.set(day, { ...info, plan, problem: problem ?? current?.problem ?? PROBLEM });
      return info;
    },
  };
  return { server, sent, line, savedOn: (day: string) => days.get(day)?.plan.name };
}

async function desk(server: PlanServer<Draft>) {
  const warnings: string[] = [];
  const session = planSession<Draft, object>({
    server,
    draftOf: ({ problem, plan }) => ({ problem, plan }),
    // A plan here has two parts, as if it had two trucks.
    merge(base, mine, theirs) {
      const changed = (side) => ["name", "other"].filter((part) => side.plan[part] !== base.plan[part]);
      if (changed(mine).some((part) => changed(theirs).includes(part) && mine.plan[part] !== theirs.plan[part]))
        return undefined;
      return {
        ...theirs,
        plan: { ...theirs.plan, ...Object.fromEntries(changed(mine).map((part) => [part, mine.plan[part]])) },
      };
    },
    faultsOf: ({ plan }) => (plan.name === plan.other ? ["Sent twice"] : []),
    opening: () => ({}),
    tell: (message) => warnings.push(message),
    warn: (message) => warnings.push(message),
  });
  await session.open(MONDAY);
  const state = session.useStore.getState;
  async function edit(name: string) {
    session.adopt(name, draft(name));
    await session.settled().catch(() => {});
  }
  return { ...session, warnings, state, edit, name: () => state().shown?.plan.name };
}

describe("saving", () => {
  test("of quick changes only the last is sent, and the problem only once", async () => {
    const { server, sent } = fakeServer();
    const ann = await desk(server);
    ann.adopt("a", draft("a"));
    await ann.edit("b");
    await ann.edit("c");
    expect(sent).toEqual([
      { name: "b", hasProblem: true },
      { name: "c", hasProblem: false },
    ]);
    expect(ann.hasUnsavedWork()).toBe(false);
  });

  test("undo and redo are saved, and a new change ends redo", async () => {
    const { server, savedOn } = fakeServer();
    const ann = await desk(server);
    await ann.edit("a");
    await ann.edit("b");
    ann.undo();
    await ann.settled();
    expect(savedOn(MONDAY)).toBe("a");
    ann.redo();
    expect(ann.name()).toBe("b");
    ann.undo();
    await ann.edit("c");
    expect(ann.state().future).toEqual([]);
  });

  test("a day that could not be saved is kept until the user comes back", async () => {
    const { server, line, savedOn } = fakeServer();
    const ann = await desk(server);
    line.isDown = true;
    await ann.edit("a");
    await expect(ann.settled()).rejects.toThrow("not saved");
    await ann.open(TUESDAY);
    expect([ann.name(), ann.warnings.length, ann.hasUnsavedWork()]).toEqual([undefined, 1, true]);
    line.isDown = false;
    await ann.open(MONDAY);
    ann.save();
    await ann.settled();
    expect([savedOn(MONDAY), savedOn(TUESDAY), ann.hasUnsavedWork()]).toEqual(["a", undefined, false]);
  });
});

describe("two people", () => {
  async function inConflict() {
    const { server, savedOn } = fakeServer();
    const [ann, bob] = [await desk(server), await desk(server)];
    await ann.edit("ann's");
    await bob.edit("bob's");
    expect(bob.state().saving).toMatchObject({ status: "conflict", theirs: { revision: "r1" } });
    expect(savedOn(MONDAY)).toBe("ann's");
    return { ann, bob, savedOn };
  }

  test("taking theirs starts the history afresh", async () => {
    const { bob } = await inConflict();
    await bob.load();
    expect(bob.state()).toMatchObject({ shown: draft("ann's"), past: [], saving: { status: "saved" } });
  });

  test("saving over theirs is noticed by them", async () => {
    const { ann, bob, savedOn } = await inConflict();
    bob.save("r1");
    await bob.settled();
    await ann.follow();
    expect([savedOn(MONDAY), ann.name(), ann.warnings.length]).toEqual(["bob's", "bob's", 1]);
  });

  async function sideBySide(other: string) {
    const { server } = fakeServer();
    const ann = await desk(server);
    await ann.edit("start");
    const bob = await desk(server);
    await ann.edit("ann's");
    bob.adopt("Change the other", { problem: PROBLEM, plan: { name: "start", other } });
    await bob.settled().catch(() => {});
    return { ann, bob };
  }

  test("who change different parts are merged, and each undoes only their own", async () => {
    const { ann, bob } = await sideBySide("bob's");
    expect(bob.state().shown?.plan).toEqual({ name: "ann's", other: "bob's" });
    await ann.follow();
    ann.undo();
    await ann.settled();
    expect(ann.state().shown?.plan).toEqual({ name: "start", other: "bob's" });
    bob.undo();
    await bob.settled();
    expect(bob.state().shown?.plan).toEqual({ name: "start" });
  });

  test("are not merged into a plan that breaks a rule", async () => {
    const { bob } = await sideBySide("ann's");
    expect(bob.state()).toMatchObject({ saving: { status: "conflict" }, clash: { theirs: draft("ann's") } });
  });

  test("cannot undo what the other has since built on", async () => {
    const { ann, bob } = await sideBySide("bob's");
    await bob.edit("bob's too");
    await ann.follow();
    ann.undo();
    expect([ann.name(), ann.warnings.at(-1)]).toEqual(["bob's too", expect.stringContaining("stays as it is")]);
  });
});

describe("a search", () => {
  test("that fails leaves the plan as it was, whatever it showed", async () => {
    const { server, sent } = fakeServer();
    const ann = await desk(server);
    await ann.edit("a");
    await ann.search("Optimise", async () => {
      ann.show(draft("on the way"));
      throw new Error("Out of memory.");
    });
    expect([ann.name(), ann.state().run, sent.length]).toEqual(["a", undefined, 1]);
    expect(ann.warnings[0]).toContain("Out of memory.");
  });

  test("is stopped by leaving its day, and its best is saved on that day", async () => {
    const { server, savedOn } = fakeServer();
    const ann = await desk(server);
    ann.search("Optimise", (signal) => {
      ann.show(draft("on the way"));
      return new Promise((resolve) => signal.addEventListener("abort", () => resolve(draft("best"))));
    });
    await ann.open(TUESDAY);
    expect([savedOn(MONDAY), savedOn(TUESDAY), ann.name()]).toEqual(["best", undefined, undefined]);
  });
});

describe("a plan that could not be saved", () => {
  /** A page of one browser, whose storage outlives it. */
  async function page(server: PlanServer<Draft>, shelf: Storage) {
    const outbox = new Outbox("test", ({ input: { day, body } }) => server.save(day, body));
    await outbox.open(shelf);
    return { outbox, ...(await desk({ ...server, waiting: waitingIn(outbox, "fuel") })) };
  }

  async function leftUnsaved() {
    const fake = fakeServer();
    const shelf = memoryShelf();
    const ann = await page(fake.server, shelf);
    await ann.edit("a");
    fake.line.isDown = true;
    await ann.edit("b");
    await ann.outbox.flush();
    return { ...fake, shelf, ann };
  }

  test("goes by itself when the server is back, and the next change follows it", async () => {
    const { ann, line, savedOn, shelf } = await leftUnsaved();
    line.isDown = false;
    await ann.outbox.flush();
    expect([savedOn(MONDAY), ann.hasUnsavedWork(), shelf.length]).toEqual(["b", false, 0]);
    await ann.edit("c");
    expect(savedOn(MONDAY)).toBe("c");
  });

  test("is on the screen again after a reload, until it is dropped", async () => {
    const { server, shelf } = await leftUnsaved();
    const reloaded = await page(server, shelf);
    await reloaded.settled().catch(() => {});
    expect([reloaded.name(), reloaded.state().saving.status]).toEqual(["b", "failed"]);
    await reloaded.load();
    expect([reloaded.name(), shelf.length]).toEqual(["a", 0]);
  });

  test("does not overwrite what a colleague saved before the reload", async () => {
    const { server, shelf, line, savedOn } = await leftUnsaved();
    line.isDown = false;
    await (await desk(server)).edit("Ben's");
    const reloaded = await page(server, shelf);
    await reloaded.settled().catch(() => {});
    expect([savedOn(MONDAY), reloaded.name(), reloaded.state().saving.status]).toEqual(["Ben's", "b", "conflict"]);
  });
});
