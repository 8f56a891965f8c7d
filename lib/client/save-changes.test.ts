import { expect, test } from "vitest";
import { ApiError } from "./api";
import { saveChanges } from "./save-changes";

const opened = { name: "Ben", role: "manager", prices: { shortLitre: 1, lateMinute: 2 }, note: "old" };

/** A form that was opened before a colleague made these changes. */
function after(theirChanges) {
  const server = { record: { ...opened, ...theirChanges, revision: 2, updatedBy: "Ana" }, patches: [] };
  async function send({ patch, whole, onto }) {
    if (onto.revision !== server.record.revision) throw new ApiError(409, "Moved on.", { current: server.record });
    server.patches.push(patch);
    server.record = whole;
  }
  return {
    server,
    save: (mine, overruled) =>
      saveChanges({ record: { ...opened, revision: 1 }, opened, send }, { ...opened, ...mine }, overruled),
  };
}

test("only what was changed is sent, so a colleague's other changes stand", async () => {
  const { server, save } = after({ role: "operator", prices: { shortLitre: 5, lateMinute: 2 } });
  await save({ name: "Benn", prices: { shortLitre: 1, lateMinute: 9 }, note: undefined });
  expect(server.patches).toEqual([{ name: "Benn", prices: { lateMinute: 9 } }]);
  expect(server.record).toMatchObject({
    name: "Benn",
    role: "operator",
    prices: { shortLitre: 5, lateMinute: 9 },
    note: undefined,
  });
});

test("where both changed one field the user is shown both, and overrules that field alone", async () => {
  const { server, save } = after({ role: "operator", name: "Benjamin" });
  const clash = await save({ role: "dispatcher" }).catch((error) => error);
  expect(clash.message).toBe("This has since been changed by Ana. Role is now operator, and yours is dispatcher.");
  expect(server.patches).toEqual([]);
  await save({ role: "dispatcher" }, clash.theirs);
  expect(server.record).toMatchObject({ role: "dispatcher", name: "Benjamin" });
});
