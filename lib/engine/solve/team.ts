import { InputError } from "../../domain/model/input-error";
import type { AnyPlan, AnyProblem } from "../../domain/model/problem";
import type { Progress } from "../search/run";
import type { Note } from "../search/search";
import { explained } from "./judged";
import type { FromWorker } from "./messages";
import type { Outcome, PlanFor, SolveOptions } from "./options";
import type { Borrower, Loan, Pool } from "./pool";

/** Far apart, so that seeds 1 and 2 on several threads share no search. */
const SEED_STRIDE = 1_000_003;
/** More often than this, and the searches would all explore around the same plan. */
const TRADES_PER_RUN = 20;
const PROGRESS_INTERVAL_MS = 80;
/** A worker that has not answered Stop by then, such as one deep in a proof, is ended. */
const STOP_GRACE_MS = 1500;

/** Solves one problem with a team of the pool's workers. Each runs its own search, with its own seed. */
export function runTeam<P extends AnyProblem>(
  pool: Pool,
  problem: P,
  options: SolveOptions<PlanFor<P>> = {},
): Promise<Outcome<PlanFor<P>>> {
  return new Promise((resolve, reject) => {
    options.signal?.throwIfAborted();
    // Workers answer a problem with plans of its own kind, which the messages' types cannot say.
    new Team(
      pool,
      problem,
      options as SolveOptions<AnyPlan>,
      resolve as (outcome: Outcome<AnyPlan>) => void,
      reject,
    ).start();
  });
}

/** A count of iterations must give the same plan on every machine, so the number of cores then has no say. */
export function teamSize(options: Pick<SolveOptions, "threads" | "iterations" | "method">, cores: number): number {
  const { threads, iterations, method = "auto" } = options;
  if (method === "exact") return 1;
  if (iterations !== undefined) return threads ?? 1;
  // A paper's method runs as in its paper, on one core, unless more are asked for.
  return Math.min(threads ?? (method === "auto" ? cores : 1), cores);
}

interface Teammate extends Borrower {
  loan?: Loan;
  progress?: Progress;
  outcome?: Outcome<AnyPlan>;
  /** What it has brought to a meeting that has not been held yet. */
  note?: Note;
}

class Team {
  private readonly mates: Teammate[];
  private readonly trading: boolean;
  /** The mates that share out the day between them. */
  private crew: Teammate[] = [];
  private parted = false;
  private best?: AnyPlan;
  private trades = 0;
  private reportedAt = -Infinity;
  private graceTimer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly pool: Pool,
    private readonly problem: AnyProblem,
    private readonly options: SolveOptions<AnyPlan>,
    private readonly resolve: (outcome: Outcome<AnyPlan>) => void,
    private readonly reject: (error: unknown) => void,
  ) {
    this.mates = Array.from({ length: teamSize(options, pool.size) }, (_, index) => {
      const mate: Teammate = {
        onLoan: (loan) => this.guard(() => this.assign(mate, loan, index)),
        onMessage: (message) => this.guard(() => this.hear(mate, message)),
      };
      return mate;
    });
    // When a plan arrives depends on the clock, so a repeatable run cannot trade.
    this.trading = this.mates.length > 1 && options.iterations === undefined;
  }

  start(): void {
    this.options.signal?.addEventListener("abort", this.stop);
    for (const mate of this.mates) this.pool.borrow(mate);
  }

  private assign(mate: Teammate, loan: Loan, index: number): void {
    const { onPlan, onProgress: _, signal, threads: __, startedAt, seed = 1, ...request } = this.options;
    mate.loan = loan;
    loan.send({
      type: "start",
      problem: this.problem,
      request: { ...request, seed: seed + index * SEED_STRIDE },
      startedAt,
      sendPlans: this.trading || onPlan !== undefined || signal !== undefined,
      seat: this.trading ? { index, teamSize: this.mates.length } : undefined,
    });
  }

  private hear(mate: Teammate, message: FromWorker): void {
    if (message.type === "failed")
      throw message.badInput ? new InputError(message.message) : new Error(message.message);
    if (message.type === "plan") this.notePlan(message.plan);
    else if (message.type === "progress") this.noteProgress(mate, message.progress);
    else if (message.type === "meet") this.noteArrival(mate, message.note, message.size);
    else this.noteOutcome(mate, message.outcome);
  }

  private noteArrival(mate: Teammate, note: Note, size: number): void {
    mate.note = note;
    this.crew = this.mates.slice(0, size);
    this.holdMeeting();
  }

  /** Nobody waits for a mate that has finished, or that still waits for a worker. */
  private holdMeeting(): void {
    const { crew } = this;
    this.parted ||= crew.some(({ loan }) => !loan);
    const notes = crew.flatMap(({ note }) => note ?? []);
    if (!this.parted && notes.length < crew.length) return;
    for (const mate of crew.filter(({ note }) => note)) {
      mate.note = undefined;
      mate.loan?.send({ type: "met", notes: this.parted ? null : notes });
    }
  }

  private notePlan(plan: AnyPlan): void {
    if (this.best && plan.summary.cost >= this.best.summary.cost) return;
    this.best = plan;
    this.options.onPlan?.(plan);
  }

  private noteProgress(mate: Teammate, progress: Progress): void {
    mate.progress = progress;
    const together = this.progress();
    if (this.trading && together.spent * TRADES_PER_RUN >= this.trades + 1) {
      this.trades = Math.floor(together.spent * TRADES_PER_RUN);
      this.shareBest();
    }
    if (performance.now() - this.reportedAt < PROGRESS_INTERVAL_MS) return;
    this.reportedAt = performance.now();
    this.options.onProgress?.(together);
  }

  private shareBest(): void {
    const plan = this.best;
    for (const { loan, progress } of this.mates) {
      if (plan && progress && progress.cost > plan.summary.cost + 1e-6) loan?.send({ type: "adopt", plan });
    }
  }

  private progress(): Progress {
    const reports = this.mates.flatMap(({ progress }) => progress ?? []);
    return {
      seconds: Math.max(...reports.map(({ seconds }) => seconds)),
      iterations: reports.reduce((sum, { iterations }) => sum + iterations, 0),
      spent: reports.reduce((sum, { spent }) => sum + spent, 0) / this.mates.length,
      cost: Math.min(...reports.map(({ cost }) => cost)),
    };
  }

  private noteOutcome(mate: Teammate, outcome: Outcome<AnyPlan>): void {
    const { loan } = mate;
    mate.outcome = outcome;
    mate.loan = undefined;
    loan?.release(true);
    this.holdMeeting();
    const stopped = this.options.signal?.aborted;
    if (this.mates.every((other) => other.outcome || (stopped && !other.loan))) this.finish();
  }

  private readonly stop = (): void => {
    for (const mate of this.mates) {
      this.pool.withdraw(mate);
      mate.loan?.send({ type: "stop" });
    }
    const finish = () => this.guard(() => this.finish());
    if (this.mates.some(({ loan }) => loan)) this.graceTimer = setTimeout(finish, STOP_GRACE_MS);
    else finish();
  };

  private finish(): void {
    const outcomes = this.mates.flatMap(({ outcome }) => outcome ?? []);
    // The sort is stable: of equal plans the first worker's wins, whichever finished first.
    let [plan]: (AnyPlan | undefined)[] = outcomes
      .map(({ plan }) => plan)
      .sort((a, b) => a.summary.cost - b.summary.cost);
    const cutOff = this.mates.some(({ loan }) => loan);
    if (cutOff && this.best && (!plan || this.best.summary.cost < plan.summary.cost)) {
      plan = explained(this.problem, this.best);
    }
    if (!plan) throw this.options.signal?.reason;
    const progress = this.progress();
    this.options.onProgress?.({ ...progress, cost: plan.summary.cost });
    this.disband();
    this.resolve({ plan, archive: outcomes.flatMap(({ archive }) => archive), iterations: progress.iterations });
  }

  /** Whatever goes wrong, in a worker or in a caller's callback, ends the run and frees the workers. */
  private guard(step: () => void): void {
    try {
      step();
    } catch (error) {
      this.disband();
      this.reject(error);
    }
  }

  private disband(): void {
    clearTimeout(this.graceTimer);
    this.options.signal?.removeEventListener("abort", this.stop);
    for (const mate of this.mates) this.pool.withdraw(mate);
    for (const mate of this.mates) {
      const { loan } = mate;
      mate.loan = undefined;
      loan?.release(false);
    }
  }
}
