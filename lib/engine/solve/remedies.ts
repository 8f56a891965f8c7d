import { type Judged, judged } from "../../domain/edit/draft";
import type { Extra, FuelProblem } from "../../domain/model/fuel";
import type { FuelPlan } from "../../domain/model/fuel-plan";
import { InputError } from "../../domain/model/input-error";
import { type DayRecord, NO_RECORD } from "../../domain/progress/fact";
import { searchTerms, withoutTokenStops } from "../../domain/progress/search-terms";
import { withRecord } from "../../domain/progress/with-record";
import { andExtras } from "../../domain/remedies/extras";
import { neededBy, partsOf } from "../../domain/remedies/needs";
import { type Carrier, Options } from "../../domain/remedies/options";
import { type DayRemedy, meanLoadOf, ranked, remedyBetween } from "../../domain/remedies/remedy";
import { DEFAULT_SECONDS } from "../search/run";
import type { Runner, SolveOptions } from "./options";

// Remedies for a whole day. Each is a plan that the engine found for the day with some extras, so it cannot promise
// more than it delivers. The engine first gets nothing extra, then each kind for the whole fleet, and then only the
// parts of those that it made most use of.

/** `seconds` are for all the searches together, and `iterations` for each. Stopping gives the remedies found so far. */
export type RemedyOptions = Pick<SolveOptions, "seconds" | "iterations" | "seed" | "threads" | "signal">;

export interface RemedyRequest extends RemedyOptions {
  /** What has happened on the day, and the time now if it has begun. */
  record?: DayRecord;
  now?: number;
  /** Rate cards that could be called on. */
  carriers?: Carrier[];
  /** From 0 to 1. */
  onSpent?(share: number): void;
}

/** Of the time that is left when it begins, the share of each round. */
const SHARES = { asItIs: 0.08, kinds: 0.5, together: 0.45, parts: 0.8, control: 1 };
const [AN_HOUR, MOST_MINUTES] = [60, 180];
/** Kinds are tried together unless one of them recovers this share of the shortfall. */
const ENOUGH_ALONE = 0.5;
const MOST_PARTS = 6;
const OWN_MEANS: Extra["kind"][] = ["trips", "time", "allocation"];

/** Without repeats, or sets that ask for nothing. */
const some = (sets: Extra[][]) =>
  [...new Map(sets.map((extras) => [JSON.stringify(extras), extras])).values()].filter(({ length }) => length > 0);

interface Trial {
  found: Judged;
  extras: Extra[];
}

class RemedySearch {
  private readonly record: DayRecord;
  private readonly trials: Trial[] = [];
  private spent = 0;

  constructor(
    private readonly run: Runner,
    private readonly before: Judged,
    private readonly request: RemedyRequest,
  ) {
    this.record = request.record ?? NO_RECORD;
  }

  async search(): Promise<DayRemedy[]> {
    const [improved] = await this.round("asItIs", [[]], this.before);
    const start = improved?.found ?? this.before;
    const { short } = start.evaluation.totals;
    if (short === 0) return this.remedies();
    const gainOf = ({ found }: Trial) => short - found.evaluation.totals.short;

    const options = new Options(start);
    const [trips, later, allocations] = [options.trips(), options.time("end", AN_HOUR), options.allocations()];
    const hires = [...options.trucks(), ...options.drivers(), ...options.carriers(this.request.carriers ?? [])];
    const kinds = await this.round("kinds", some([trips, later, allocations, ...hires]), start);
    const own = kinds.filter(({ extras }) => extras.every(({ kind }) => OWN_MEANS.includes(kind)));

    // A trip may need an hour, and an hour more fuel.
    const edges = options.hasDeadlines() ? (["end", "start"] as const) : (["end"] as const);
    const together = [AN_HOUR, MOST_MINUTES].flatMap((minutes) =>
      edges.map((edge) => [...trips, ...options.time(edge, minutes), ...allocations]),
    );
    const isStubborn = own.every((trial) => gainOf(trial) < ENOUGH_ALONE * short);
    own.push(...(await this.round("together", isStubborn ? some(together) : [], start)));

    const helpful = own.filter((trial) => this.remedies().some(({ extras }) => extras === trial.extras));
    const parts = helpful.flatMap(({ found, extras }) => partsOf(found, start, extras));
    await this.round("parts", some(parts).slice(0, MOST_PARTS), start);

    // Less than a load may be the luck of one search. If so, a search from that plan keeps it with nothing extra.
    const doubtful = this.trials.filter(
      (trial) => trial.extras.length > 0 && gainOf(trial) > 0 && gainOf(trial) < meanLoadOf(start.problem),
    );
    const offered = this.remedies();
    const starts = doubtful.filter((trial) => offered.some(({ extras }) => extras === trial.extras));
    await this.round(
      "control",
      starts.map(() => []),
      ...starts.map(({ found }) => found),
    );
    return this.remedies();
  }

  private remedies(): DayRemedy[] {
    const all = this.trials.map(({ found, extras }) => remedyBetween(this.before, found, extras));
    return ranked(all, this.before.problem, Math.max(1, this.record.smallestDrop));
  }

  /** Searches with each set of extras, from one plan or each from its own, as many at once as there are threads. */
  private async round(name: keyof typeof SHARES, sets: Extra[][], ...starts: Judged[]): Promise<Trial[]> {
    const share = SHARES[name] * (1 - this.spent);
    const { threads = 1, iterations, signal, onSpent } = this.request;
    const { seconds: whole = iterations === undefined ? DEFAULT_SECONDS : undefined } = this.request;
    const seconds = whole && (whole * share) / Math.ceil(sets.length / threads);
    const results: (Trial | undefined)[] = [];
    const waiting = sets.entries();
    const work = async () => {
      for (const [index, extras] of waiting) {
        if (signal?.aborted) return;
        let done = 0;
        const advance = ({ spent }: { spent: number }) => {
          this.spent += ((spent - done) * share) / sets.length;
          done = spent;
          onSpent?.(this.spent);
        };
        const budget = { seconds, iterations, onProgress: advance };
        // Stopping a search that has no plan yet rejects it.
        results[index] = await this.trial(extras, starts[index] ?? starts[0], budget).catch((error) =>
          signal?.aborted ? undefined : Promise.reject(error),
        );
        advance({ spent: 1 });
      }
    };
    await Promise.all(Array.from({ length: threads }, work));
    const trials = results.filter((trial) => trial !== undefined);
    this.trials.push(...trials);
    return trials;
  }

  private async trial(given: Extra[], from: Judged, budget: SolveOptions<FuelPlan>): Promise<Trial | undefined> {
    const { record, request, before } = this;
    const judge = (problem: FuelProblem, plan: FuelPlan) => {
      const solved = withRecord({ problem, plan }, record);
      return judged(solved.problem, solved.plan);
    };
    const wide = andExtras(before.problem, given);
    const { problem, start, notBefore } = searchTerms(wide, from.plan, record, request.now);
    const { seed, signal } = request;
    const outcome = await this.run(problem, { ...budget, start, notBefore, seed, signal, threads: 1, reasons: false });
    const plan = { ...withoutTokenStops(wide, outcome.plan, record.smallestDrop), ...(notBefore && { notBefore }) };

    const granted = wide.extras?.slice(before.problem.extras?.length) ?? [];
    const extras = neededBy(judge(wide, plan), before.problem, granted, record);
    const found = judge(andExtras(before.problem, extras), plan);
    return found.evaluation.broken.length === 0 ? { found, extras } : undefined;
  }
}

/** The remedies for a plan's shortfall, the one that recovers most first. `run` must be able to take `threads` at once. */
export async function remediesFor(run: Runner, problem: FuelProblem, plan: FuelPlan, request: RemedyRequest = {}) {
  for (const [what, { kind }] of Object.entries({ problem, plan }))
    if (kind !== "fuel") throw new InputError(`Remedies are for one day of fuel, but the ${what}'s kind is "${kind}".`);
  const before = judged(problem, plan);
  const [fault] = before.evaluation.broken;
  if (fault) throw new InputError(`Remedies are found for a plan that breaks no rule. ${fault.message}`);
  return before.evaluation.totals.short > 0 ? new RemedySearch(run, before, request).search() : [];
}
