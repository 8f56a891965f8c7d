import { evaluateFuel } from "../../domain/evaluate/fuel";
import { tankLitres } from "../../domain/model/capacity";
import { DEFAULT_PRICES, type FuelProblem, type Truck } from "../../domain/model/fuel";
import { InputError } from "../../domain/model/input-error";
import { asPlanned } from "../../domain/scenarios/apply";
import { hiredFor } from "../../domain/scenarios/change-drivers";
import type { TruckBuild } from "../../domain/scenarios/scenario";
import {
  carriedOver,
  dailyCostOfFleet,
  type Mix,
  mixOf,
  mixUsedBy,
  mostLitresADay,
  neighboursOf,
  type Offer,
  trucksOf,
  withDailyCost,
} from "./fleet-mix";
import { type Measures, measure } from "./measures";
import { inLanes, type SolvedDay, type StudyDay, type StudyOptions, search, sumOf } from "./study";

/** The fleet must serve the days, so no truck may be saved by leaving an order out. */
const INSISTENT_SHORT_PRICE = 1000;
const MOST_TRIALS = 30;
/** Trials start from a neighbour's plans, so they need only a part of a full search. */
const TRIAL_SHARE = 0.25;

export interface FleetCost {
  trucks: Truck[];
  days: SolvedDay[];
  measures: Measures;
  /** Every truck's daily cost on every day, whether it drives or not. */
  ownership: number;
  /** Kilometres, hours, trips and carriers. */
  running: number;
  /** The prices put on lateness, waiting and missed due times. */
  service: number;
  total: number;
}

export interface RightSized {
  offers: Offer[];
  mix: Mix;
  best: FleetCost;
  today: FleetCost;
  fleetsTried: number;
}

export interface FleetChoice {
  catalogue: TruckBuild[];
  terminals: string[];
  /** The fleet to compare with. */
  today: Truck[];
}

type Candidate = FleetCost & { mix: Mix };

const litresToCarry = ({ orders }: FuelProblem) =>
  sumOf(orders, (order) => (order.outsourcePrice === undefined ? order.litres : 0));

function isBetter(fleet: FleetCost, than: FleetCost): boolean {
  const moreShort = fleet.measures.short - than.measures.short;
  return moreShort < 0 || (moreShort === 0 && fleet.total < than.total - 1e-6);
}

function withTrucks(problem: FuelProblem, trucks: Truck[]): FuelProblem {
  const shortLitre = Math.max(problem.prices?.shortLitre ?? DEFAULT_PRICES.shortLitre, INSISTENT_SHORT_PRICE);
  // Each truck that is tried has one driver, so that the roster does not decide the fleet.
  const drivers = problem.drivers && { drivers: hiredFor(trucks, problem.drivers) };
  return {
    ...problem,
    trucks: trucks.map((truck) => asPlanned(problem, truck)),
    ...drivers,
    prices: { ...problem.prices, shortLitre },
  };
}

function costOf(trucks: Truck[], days: SolvedDay[]): FleetCost {
  const measures = measure(days);
  const ownership = dailyCostOfFleet(trucks) * days.length;
  const service = sumOf(days, ({ problem, plan }) => {
    const { waiting, lateness, dissatisfaction } = evaluateFuel(problem, plan).costParts;
    return waiting + lateness + dissatisfaction;
  });
  const running = measures.runningCost;
  return { trucks, days, measures, ownership, running, service, total: ownership + running + service };
}

/** A truck that is owned is paid for anyway, so each day's search may use it for nothing. */
async function planDays(days: (StudyDay | SolvedDay)[], trucks: Truck[], study: StudyOptions): Promise<SolvedDay[]> {
  const owned = trucks.map((truck) => withDailyCost(truck, 0));
  return inLanes(days, study, async (day) => {
    const problem = withTrucks(day.problem, owned);
    return {
      day: day.day,
      problem,
      plan: await search(problem, study, { start: "plan" in day ? day.plan : undefined }),
    };
  });
}

/** Lets the busiest day pick from the catalogue, and each other day add what it cannot do without. */
async function firstMix(days: StudyDay[], offers: Offer[], study: StudyOptions, onDay: () => void) {
  let mix = offers.map(() => 0);
  const solved: SolvedDay[] = [];
  for (const { day, problem: asItIs } of days) {
    const litres = sumOf(asItIs.orders, (order) => order.litres);
    const plenty = offers.map(({ build }, offer) => mix[offer] + Math.ceil(litres / tankLitres(build)) + 1);
    const owned = new Set(trucksOf(offers, mix).map(({ id }) => id));
    // The first day stands for them all. A truck that one later day wants must pay for itself on that day alone.
    const daysPaid = solved.length === 0 ? 1 : days.length;
    const trucks = trucksOf(offers, plenty).map((truck) =>
      withDailyCost(truck, owned.has(truck.id) ? 0 : dailyCostOfFleet([truck]) * daysPaid),
    );
    const problem = withTrucks(asItIs, trucks);
    const plan = await search(problem, study);
    mix = mixUsedBy(offers, plan).map((used, offer) => Math.max(used, mix[offer]));
    solved.push({ day, problem, plan });
    onDay();
  }
  return { mix, days: solved };
}

/**
 * Looks for the one fleet that serves all the days at the least cost, counting each truck's daily cost on every day.
 * It is a search, like a plan's: the answer is the cheapest of the fleets that it tried.
 */
export async function rightSize(chosen: StudyDay[], choice: FleetChoice, study: StudyOptions): Promise<RightSized> {
  const offers = choice.catalogue.flatMap((build) => choice.terminals.map((terminal) => ({ build, terminal })));
  if (offers.length === 0) throw new InputError("Right-sizing needs a terminal, and a truck type in the catalogue.");
  const days = chosen.toSorted((a, b) => litresToCarry(b.problem) - litresToCarry(a.problem));
  const { seconds, iterations } = study.budget;
  const trialBudget = {
    seconds: seconds && seconds * TRIAL_SHARE,
    iterations: iterations && Math.ceil(iterations * TRIAL_SHARE),
  };
  const trial = { ...study, budget: trialBudget };
  let steps = 0;
  const advance = () => study.onProgress?.(++steps / (days.length + MOST_TRIALS + 4));

  const startsFor = (mix: Mix, from: SolvedDay[]) => from.map((day) => ({ ...day, plan: carriedOver(day.plan, mix) }));
  async function costMix(mix: Mix, from: StudyDay[], effort: StudyOptions): Promise<Candidate> {
    const trucks = trucksOf(offers, mix);
    return { mix, ...costOf(trucks, await planDays(from, trucks, effort)) };
  }

  const first = await firstMix(days, offers, study, advance);
  let best = await costMix(first.mix, startsFor(first.mix, first.days), study);
  advance();
  let exchanges = 0;
  const tried = new Set([best.mix.join()]);
  const mayServe = (mix: Mix) =>
    mostLitresADay(trucksOf(offers, mix)) >= litresToCarry(days[0].problem) - best.measures.short;

  while (tried.size <= MOST_TRIALS) {
    const mix = neighboursOf(offers, best.mix).find((next) => !tried.has(next.join()) && mayServe(next));
    if (!mix) break;
    tried.add(mix.join());
    // Most fleets that fail do so on the busiest day, which saves planning the rest.
    const [busiest, ...others] = startsFor(mix, best.days);
    const trucks = trucksOf(offers, mix);
    const peak = await planDays([busiest], trucks, trial);
    if (measure(peak).short <= best.measures.short) {
      const candidate = { mix, ...costOf(trucks, [...peak, ...(await planDays(others, trucks, trial))]) };
      if (isBetter(candidate, best)) {
        best = candidate;
        exchanges++;
      }
    }
    advance();
  }

  // Today's plans get as many rounds of search as the best fleet's have had, so that the saving is not one of effort.
  best = await costMix(best.mix, best.days, study);
  advance();
  let todaysPlans = await planDays(days, choice.today, study);
  for (const effort of [study, ...Array<StudyOptions>(exchanges).fill(trial), study]) {
    todaysPlans = await planDays(todaysPlans, choice.today, effort);
  }
  advance();
  const today = costOf(choice.today, todaysPlans);
  const todaysMix = mixOf(offers, choice.today);
  if (todaysMix && (isBetter(today, best) || todaysMix.join() === best.mix.join())) best = { ...today, mix: todaysMix };
  return { offers, mix: best.mix, best, today, fleetsTried: tried.size };
}
