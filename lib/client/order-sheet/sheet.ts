import { createStore } from "zustand/vanilla";
import {
  type CellEdit,
  type CellResult,
  cellKey,
  type OrderRecord,
  type OrderTerms,
  sameTerms,
} from "../../domain/model/order-book";

// One grid of orders in the browser: what the server has, what is on its way there, and what somebody else changed.

export type Edit = CellEdit & { source?: "copied" };
/** `terms`, `by` and `at` are the other person's. */
export type Conflict = CellResult & { mine: OrderTerms | null };

export interface SheetContent {
  saved: Map<string, OrderTerms>;
  /** Each cell's further orders, such as urgent ones. */
  extras: Map<string, OrderRecord[]>;
}

export interface SheetServer {
  read(): Promise<SheetContent>;
  write(edits: Edit[]): Promise<CellResult[]>;
}

export interface SheetState extends SheetContent {
  isLoaded: boolean;
  /** Sent and not yet answered. After a failure the same edits go again, before any newer ones. */
  sent: Map<string, Edit>;
  waiting: Map<string, Edit>;
  conflicts: Map<string, Conflict>;
  failure?: Error;
  undoable: Edit[][];
  redoable: Edit[][];
}

const EDITS_PER_REQUEST = 5000;
const UNDO_STEPS = 200;

/** What a cell shows: the user's own latest word on it, or else the server's. */
export function termsAt({ conflicts, waiting, sent, saved }: SheetState, key: string): OrderTerms | null {
  const conflict = conflicts.get(key);
  if (conflict) return conflict.mine;
  const edit = waiting.get(key) ?? sent.get(key);
  return edit ? edit.terms : (saved.get(key) ?? null);
}

export const unsavedCount = ({ sent, waiting }: SheetState) => new Set([...sent.keys(), ...waiting.keys()]).size;

const byCell = (edits: Edit[]) => new Map(edits.map((edit) => [cellKey(edit), edit]));
const reversed = (edits: Edit[]) =>
  edits.map(({ station, product, seen, terms }) => ({ station, product, seen: terms, terms: seen }));

export class OrderSheet {
  readonly store = createStore<SheetState>(() => ({
    isLoaded: false,
    saved: new Map(),
    extras: new Map(),
    sent: new Map(),
    waiting: new Map(),
    conflicts: new Map(),
    undoable: [],
    redoable: [],
  }));
  private isSending = false;
  private answers = 0;

  constructor(private readonly server: SheetServer) {}

  private get state() {
    return this.store.getState();
  }

  async load(): Promise<void> {
    const answersBefore = this.answers;
    const content = await this.server.read();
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
    const conflicts = new Map(this.state.conflicts);
    for (const conflict of settled) conflicts.delete(cellKey(conflict));
    // Undoing an edit that was never saved would only raise the same conflict again.
    const keys = new Set(settled.map(cellKey));
    const undoable = this.state.undoable.map((step) => step.filter((edit) => !keys.has(cellKey(edit))));
    this.store.setState({ conflicts, undoable: undoable.filter((step) => step.length > 0) });
    if (keep === "theirs") return;
    this.change(settled.map(({ station, product, terms, mine }) => ({ station, product, seen: terms, terms: mine })));
  }

  /** Gives up unsaved edits, such as those for a station that no longer exists. */
  discard(isUnwanted: (edit: Edit) => boolean): void {
    const kept = (edits: Map<string, Edit>) => byCell([...edits.values()].filter((edit) => !isUnwanted(edit)));
    this.store.setState({ sent: kept(this.state.sent), waiting: kept(this.state.waiting) });
    void this.send();
  }

  /** Everything that the server does not have, such that `queue` can take it up again after a reload. */
  unsaved(): Edit[] {
    const { sent, waiting, conflicts } = this.state;
    const edits = new Map(sent);
    for (const [key, edit] of waiting) edits.set(key, { ...edit, seen: (sent.get(key) ?? edit).seen });
    // Claiming to have seen one's own value cannot overwrite theirs, and so brings the question back.
    for (const [key, { station, product, mine }] of conflicts)
      edits.set(key, { station, product, seen: mine, terms: mine });
    return [...edits.values()];
  }

  queue(edits: Edit[]): Edit[] {
    const waiting = new Map(this.state.waiting);
    const conflicts = new Map(this.state.conflicts);
    for (const edit of edits) {
      const key = cellKey(edit);
      const conflict = conflicts.get(key);
      if (!conflict) waiting.set(key, { ...edit, seen: (waiting.get(key) ?? edit).seen });
      else if (sameTerms(conflict.terms, edit.terms)) conflicts.delete(key);
      else conflicts.set(key, { ...conflict, mine: edit.terms });
    }
    this.store.setState({ waiting, conflicts });
    void this.send();
    return edits;
  }

  /** Sends what is unsaved, one request at a time. A failure leaves it all in place for the next call. */
  async send(): Promise<void> {
    if (this.isSending) return;
    this.isSending = true;
    try {
      for (let edits = this.nextBatch(); edits.length > 0; edits = this.nextBatch()) {
        this.accept(await this.server.write(edits));
      }
      this.store.setState({ failure: undefined });
    } catch (error) {
      this.store.setState({ failure: error as Error });
    } finally {
      this.isSending = false;
    }
  }

  private nextBatch(): Edit[] {
    if (this.state.sent.size > 0) return [...this.state.sent.values()];
    const all = [...this.state.waiting.values()];
    const sent = byCell(all.filter(({ source }) => source === all[0].source).slice(0, EDITS_PER_REQUEST));
    if (sent.size > 0) this.store.setState({ sent, waiting: byCell(all.filter((edit) => !sent.has(cellKey(edit)))) });
    return [...sent.values()];
  }

  private accept(results: CellResult[]): void {
    const saved = new Map(this.state.saved);
    const waiting = new Map(this.state.waiting);
    const conflicts = new Map(this.state.conflicts);
    for (const result of results) {
      const key = cellKey(result);
      if (result.terms) saved.set(key, result.terms);
      else saved.delete(key);
      if (result.saved) continue;
      const mine = termsAt(this.state, key);
      if (!sameTerms(mine, result.terms)) conflicts.set(key, { ...result, mine });
      waiting.delete(key);
    }
    this.answers++;
    const { extras } = this.state;
    this.store.setState({ saved, waiting, conflicts, sent: new Map(), failure: undefined });
    // A station's second order moves into the cell when the first is removed. If this read fails, a later one mends it.
    if (results.some((result) => !result.terms && extras.has(cellKey(result)))) this.load().catch(() => {});
  }
}
