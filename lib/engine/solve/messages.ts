import type { AnyPlan, AnyProblem } from "../../domain/model/problem";
import type { Progress } from "../search/run";
import type { Note, Seat } from "../search/search";
import type { Outcome, SearchRequest } from "./options";

export interface Assignment {
  problem: AnyProblem;
  request: SearchRequest<AnyPlan>;
  /** By `Date.now()`, the one clock that all threads share. Without it, the budget starts on arrival. */
  startedAt?: number;
  sendPlans: boolean;
  /** Given when the team's searches may meet. */
  seat?: Omit<Seat, "meet">;
}

export type ToWorker =
  | ({ type: "start" } & Assignment)
  | { type: "adopt"; plan: AnyPlan }
  | { type: "met"; notes: Note[] | null }
  | { type: "stop" };

export type FromWorker =
  | { type: "progress"; progress: Progress }
  | { type: "plan"; plan: AnyPlan }
  | { type: "meet"; note: Note; size: number }
  | { type: "done"; outcome: Outcome<AnyPlan> }
  | { type: "failed"; message: string; badInput: boolean };

/** A Web Worker or a Node thread, as a team sees it. */
export interface Member {
  send(message: ToWorker): void;
  end(): void;
}

/** Starts a worker. A worker that crashes must be reported as a `failed` message. */
export type Spawn = (onMessage: (message: FromWorker) => void) => Member;
