import { WEEKDAYS } from "../../domain/model/calendar";
import { type CellEdit, type CellResult, cellKey, sameTerms } from "../../domain/model/order-book";
import { ApiError } from "../api";
import { formatCount, formatDay } from "../format";
import type { Letter, Outbox } from "../outbox/outbox";

// How the edits of a grid of orders travel in the outbox.

/** A day's orders, or a weekday's standing orders. */
export type SheetName = { day: string; weekday?: undefined } | { weekday: number; day?: undefined };
export type Edit = CellEdit & { source?: "copied" };
/** `terms`, `by` and `at` are the other person's. */
export type Conflict = CellResult & { mine: CellEdit["terms"] };

const EDITS_PER_LETTER = 5000;
const LANE = "sheet ";

export const laneOf = ({ day, weekday }: SheetName) => LANE + (day ?? weekday);
export const editsIn = ({ input }: Letter) => (input.body as { edits: CellEdit[] }).edits;
export const conflictsIn = ({ refusal }: Letter) =>
  (refusal?.details as { conflicts?: Conflict[] } | undefined)?.conflicts;

export function postEdits(outbox: Outbox, name: SheetName, all: Edit[]): void {
  const { day, weekday } = name;
  for (let from = 0; from < all.length; from += EDITS_PER_LETTER) {
    const edits = all.slice(from, from + EDITS_PER_LETTER).map(({ source: _, ...edit }) => edit);
    const lane = laneOf(name);
    if (day === undefined) {
      const envelope = {
        lane,
        label: `${WEEKDAYS[weekday - 1]}'s standing orders`,
        href: `/orders?standing=${weekday}`,
      };
      outbox.post("PATCH /api/standing-orders/{weekday}", { weekday, body: { edits } }, envelope);
    } else {
      const envelope = { lane, label: `Orders of ${formatDay(day)}`, href: `/orders?day=${day}` };
      outbox.post("PATCH /api/days/{day}/orders", { day, body: { edits, source: all[from].source } }, envelope);
    }
  }
}

/** The server saves what it can of a letter of edits. Where someone else was first, the letter stays, as refused. */
export async function withConflictsRefused(letter: Letter, send: (letter: Letter) => Promise<unknown>, outbox: Outbox) {
  const answer = await send(letter);
  if (!letter.lane.startsWith(LANE)) return answer;
  const results = answer as CellResult[];
  // A later edit of the same cell meets the same conflict, and with the value that counts.
  const later = outbox.letters.filter(({ lane, at, refusal }) => lane === letter.lane && at > letter.at && !refusal);
  const superseded = new Set(later.flatMap(editsIn).map(cellKey));
  const edits = editsIn(letter);
  const conflicts = results
    .map((result, index) => ({ ...result, mine: edits[index].terms }))
    .filter((result) => !result.saved && !sameTerms(result.terms, result.mine) && !superseded.has(cellKey(result)));
  if (conflicts.length === 0) return answer;
  throw new ApiError(409, `Someone else changed ${formatCount(conflicts.length, "order")} before you did.`, {
    conflicts,
    results,
  });
}

/** Release 0.1 kept unsaved edits in the tab's own storage, by address. */
export function takeOverOldEdits(outbox: Outbox, storage: Storage): void {
  for (const key of Object.keys(storage)) {
    const [, day, weekday] = /^unsaved \/api\/(?:days\/(.+)\/orders|standing-orders\/(\d))$/.exec(key) ?? [];
    if (!day && !weekday) continue;
    postEdits(outbox, day ? { day } : { weekday: Number(weekday) }, JSON.parse(storage[key]));
    storage.removeItem(key);
  }
}
