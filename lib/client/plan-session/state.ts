import type { PlanInfo } from "../../domain/model/saved-plan";

/** A plan and the problem that it answers. A screen's draft adds what it works out from the two. */
export interface Solution {
  problem: object;
  plan: object;
}

export type Stored<Draft extends Solution> = Pick<Draft, "problem" | "plan">;

/** A point to go back or forward to, named after the change that lies between. */
export type Step<Draft extends Solution> = Stored<Draft> & {
  label: string;
  /** The other side of the change, so that it can be taken back without touching what others did since. */
  from: Stored<Draft>;
};

export type Saving =
  | { status: "saved" | "saving" }
  | { status: "failed"; message: string }
  | { status: "conflict"; theirs: PlanInfo | null };

export interface SessionState<Draft extends Solution = Solution> {
  day: string;
  /** Whether the saved plan has been fetched. */
  isLoaded: boolean;
  loadError?: unknown;
  /** The working plan or, during a run, the best so far. */
  shown?: Draft;
  /** The day with nothing planned, if undoing the first plan should lead back to it. */
  blank?: Draft;
  info?: PlanInfo;
  /** In a conflict: the plan that both started from, and the other person's. */
  clash?: { base?: Draft; theirs?: Draft };
  saving: Saving;
  past: Step<Draft>[];
  future: Step<Draft>[];
  /** A search that is under way. */
  run?: { label: string; stop(): void };
}

export type PlanChange<Draft extends Solution> = {
  plan: Draft["plan"];
  problem?: Draft["problem"];
  baseRevision: string | null;
  overrules?: boolean;
};

/** Where a plan that could not be saved waits, beyond the life of the page, and is sent from. One for each day. */
export interface Waiting<Draft extends Solution> {
  keep(day: string, change: PlanChange<Draft>): void;
  kept(day: string): { change: PlanChange<Draft>; isRefused: boolean } | undefined;
  drop(day: string): void;
  watch(listeners: { onChange(): void; onSaved(day: string, info: PlanInfo): void }): void;
}

/** Where one kind of plan is kept. A save that names an old revision is refused; see `conflictOf`. */
export interface PlanServer<Draft extends Solution> {
  load(day: string): Promise<(PlanInfo & Stored<Draft>) | null>;
  info(day: string): Promise<PlanInfo | null>;
  /** `problem` is left out while it is the one that is saved: it can be large. */
  save(day: string, change: PlanChange<Draft>): Promise<PlanInfo>;
  waiting?: Waiting<Draft>;
}

/** What sets one kind of plan apart. `Own` is what its screen keeps beside the plan. */
export interface SessionKind<Draft extends Solution, Own> {
  server: PlanServer<Stored<Draft>>;
  draftOf(stored: Stored<Draft>, earlier?: Draft): Draft;
  /** A draft with what has happened laid over it. It is the same object if that changes nothing. */
  withFacts?(draft: Draft): Draft;
  /** Both people's changes in one plan, unless they clash. */
  merge(base: Stored<Draft>, mine: Stored<Draft>, theirs: Stored<Draft>): Stored<Draft> | undefined;
  /** The rules that a draft breaks. A merge may add none. */
  faultsOf(draft: Draft): string[];
  /** Whether the user is in the middle of something that another plan on the screen would interrupt. */
  isBusy?(state: SessionState<Draft> & Own): boolean;
  /** The screen's state on a day that has just been opened, given that of the day before. */
  opening(left?: Own): Own;
  /** What else changes when `state.shown` has been replaced. */
  showing?(state: SessionState<Draft> & Own): Partial<Own>;
  /** What no longer holds once the plan comes from the history or the server. */
  forgotten?: Partial<Own>;
  warn(message: string): void;
  tell(message: string): void;
}
