import { createStore } from "zustand/vanilla";
import { type CellResult, cellKey, type OrderRecord, type OrderTerms, sameTerms } from "../../domain/model/order-book";
import { ApiError } from "../api";
import type { Letter, Outbox } from "../outbox/outbox";
import { type Conflict, conflictsIn, type Edit, editsIn, laneOf, postEdits, type SheetName } from "./letters";

// One grid of orders in the browser: what the server has, what is on its way there, and what somebody else changed.

export type { Conflict, Edit };

export interface SheetContent {
  saved: Map<string, OrderTerms>;
  /** Each cell's further orders, such as urgent ones. */
  extras: Map<string, OrderRecord[]>;
}

export interface SheetState extends SheetContent {
  isLoaded: boolean;
  /** Each cell's latest edit that is still in the outbox. */
  unsaved: Map<string, Edit>;
  conflicts: Map<string, Conflict>;
  failure?: ApiError;
  undoable: Edit[][];
  redoable: Edit[][];
}

const UNDO_STEPS = 200;

/** What a cell shows: the user's own latest word on it, or else the server's. */
export function termsAt({ conflicts, unsaved, saved }: SheetState, key: string): OrderTerms | null {
  const conflict = conflicts.get(key);
  if (conflict) return conflict.mine;
  const edit = unsaved.get(key);
  return edit ? edit.terms : (saved.get(key) ?? null);
}

export const unsavedCount = ({ unsaved }: SheetState) => unsaved.size;

const byCell = (edits: Edit[]) => new Map(edits.map((edit) => [cellKey(edit), edit]));
const reversed = (edits: Edit[]) =>
  edits.map(({ station, product, seen, terms }) => ({
    station,
    product,
    seen: terms,
    terms: seen,
    restores: !terms || undefined,
  }));

export class OrderSheet {
  readonly store = createStore<SheetState>(() => ({
    isLoaded: false,
    saved: new Map(),
    extras: new Map(),
    unsaved: new Map(),
    conflicts: new Map(),
    undoable: [],
    redoable: [],
  }));
  private answers = 0;

  private readonly seenRefused = new Set<string>();

  constructor(
    private readonly name: SheetName,
    private readonly outbox: Outbox,
    private readonly read: () => Promise<SheetContent>,
  ) {
    outbox.onDelivered((letter, answer) => {
      if (letter.lane !== laneOf(name)) return;
      if (answer) this.accept(answer as CellResult[]);
      else this.load().catch(() => {});
    });
    for (const { id, refusal } of this.letters) if (refusal) this.seenRefused.add(id);
    outbox.store.subscribe(() => this.follow());
    this.follow();
  }

  private get letters() {
    return this.outbox.letters.filter(({ lane }) => lane === laneOf(this.name));
  }

  private get state() {
    return this.store.getState();
  }

  async load(): Promise<void> {
    const answersBefore = this.answers;
    const content = await this.read();
    // A save that ended meanwhile may be missing from what was read.
    if (this.answers !== answersBefore) return this.load();
    this.store.setState({ ...content, isLoaded: true });
  }

  /** Makes edits as one step that can be undone. `amends` joins them to the step before, which had the same cells. */
  change(edits: Edit[], { amends = false } = {}): void {
    const changes = edits.filter(({ seen, terms }) => !sameTerms(seen, terms));
    if (changes.length === 0) return;
    const { undoable } = this.state;
    const amended = byCell(amends ? (undoable.at(-1) ?? []) : []);
    const step = changes.map((edit) => ({ ...edit, seen: (amended.get(cellKey(edit)) ?? edit).seen }));
    const earlier = amends ? undoable.slice(0, -1) : undoable;
    this.store.setState({ undoable: [...earlier, step].slice(-UNDO_STEPS), redoable: [] });
    this.queue(changes);
  }

  /** Returns the edits that it made. */
  undo(): Edit[] {
    const { undoable, redoable } = this.state;
    const step = undoable.at(-1);
    if (!step) return [];
    this.store.setState({ undoable: undoable.slice(0, -1), redoable: [...redoable, step] });
    return this.queue(reversed(step));
  }

  redo(): Edit[] {
    const { undoable, redoable } = this.state;
    const step = redoable.at(-1);
    if (!step) return [];
    this.store.setState({ undoable: [...undoable, step], redoable: redoable.slice(0, -1) });
    return this.queue(step);
  }

  settle(settled: Conflict[], keep: "mine" | "theirs"): void {
    // Undoing an edit that was never saved would only raise the same conflict again.
    const keys = new Set(settled.map(cellKey));
    const undoable = this.state.undoable.map((step) => step.filter((edit) => !keys.has(cellKey(edit))));
    this.store.setState({ undoable: undoable.filter((step) => step.length > 0) });
    this.dropConflicts(keys);
    if (keep === "theirs") return;
    this.change(settled.map(({ station, product, terms, mine }) => ({ station, product, seen: terms, terms: mine })));
  }

  /** Gives up unsaved edits, such as those for a station that no longer exists, and sends the others again. */
  discard(isUnwanted: (edit: Edit) => boolean): void {
    for (const letter of this.letters.filter((letter) => !conflictsIn(letter))) {
      const edits = editsIn(letter).filter((edit) => !isUnwanted(edit));
      const input = { ...letter.input, body: { ...(letter.input.body as object), edits } } as Letter["input"];
      if (edits.length === 0) this.outbox.discard(letter.id);
      else if (letter.refusal || edits.length < editsIn(letter).length) void this.outbox.retry({ ...letter, input });
    }
    void this.outbox.flush();
  }

  private queue(edits: Edit[]): Edit[] {
    // An edit of a cell in conflict claims to have seen its own value, which cannot overwrite theirs: it asks again.
    const asking = edits.map((edit) =>
      this.state.conflicts.has(cellKey(edit)) ? { ...edit, seen: edit.terms } : edit,
    );
    postEdits(this.outbox, this.name, asking);
    this.dropConflicts(new Set(edits.map(cellKey)));
    return edits;
  }

  private dropConflicts(cells: Set<string>): void {
    for (const letter of this.letters) {
      const all = conflictsIn(letter);
      const conflicts = all?.filter((conflict) => !cells.has(cellKey(conflict)));
      if (!letter.refusal || !conflicts || conflicts.length === all?.length) continue;
      if (conflicts.length === 0) this.outbox.discard(letter.id);
      else this.outbox.keep({ ...letter, refusal: { ...letter.refusal, details: { conflicts } } });
    }
  }

  /** Works out from the outbox what is unsaved, and why. */
  private follow(): void {
    const unsaved = new Map<string, Edit>();
    const conflicts = new Map<string, Conflict>();
    let failure = this.outbox.store.getState().delays[laneOf(this.name)];
    for (const letter of this.letters) {
      const { id, refusal } = letter;
      const found = conflictsIn(letter);
      for (const conflict of found ?? []) conflicts.set(cellKey(conflict), conflict);
      for (const edit of found ? [] : editsIn(letter)) {
        unsaved.set(cellKey(edit), edit);
        conflicts.delete(cellKey(edit));
      }
      if (refusal && !found) failure = new ApiError(refusal.status, refusal.message);
      if (!found || this.seenRefused.has(id)) continue;
      this.seenRefused.add(id);
      this.accept((refusal?.details as { results?: CellResult[] } | undefined)?.results ?? found);
    }
    this.store.setState({ unsaved, conflicts, failure });
  }

  private accept(results: CellResult[]): void {
    const saved = new Map(this.state.saved);
    for (const result of results) {
      if (result.terms) saved.set(cellKey(result), result.terms);
      else saved.delete(cellKey(result));
    }
    this.answers++;
    this.store.setState({ saved });
  }
}
