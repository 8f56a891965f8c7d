// Lin's genetic algorithm for five weighted goals, with fuzzy due times.
import { z } from "zod";
import { type Context, contextOf } from "../../../domain/evaluate/context";
import type { FuelProblem } from "../../../domain/model/fuel";
import type { FuelPlan } from "../../../domain/model/fuel-plan";
import { InputError } from "../../../domain/model/input-error";
import { Random } from "../../search/random";
import type { Search } from "../../search/search";
import type { SearchRequest } from "../../solve/options";
import { customersOf, workingTrucks } from "../common/customers";
import { type Evolution, idleSearch, searchOf } from "../common/generations";
import { segmentCrossover } from "../common/operators";
import { rouletteWheel } from "../common/selection";
import { chanceSchema, populationSchema, readSettings, runsSchema } from "../common/settings";
import { writePlan } from "../common/write-plan";
import { refuseUnhandled } from "../refusals";
import type { Bits } from "./chromosome";
import { Decoder } from "./decoder";
import { EQUAL_WEIGHTS, fitnessOf } from "./measures";

const weightSchema = z.number().min(0).default(EQUAL_WEIGHTS.U);

const settingsSchema = z.object({
  population: populationSchema.default(80),
  crossover: chanceSchema.default(0.3),
  /** The chance of each bit. */
  mutation: chanceSchema.default(0.033),
  generations: z.int().min(1).default(500),
  runs: runsSchema,
  U: weightSchema,
  S: weightSchema,
  W: weightSchema,
  DL: weightSchema,
  D: weightSchema,
});

interface Individual {
  bits: Bits;
  fitness: number;
}

export function createFuzzyGa(problem: FuelProblem, request: SearchRequest<FuelPlan> = {}): Search<FuelPlan> {
  refuseUnhandled("fuzzy-ga", problem, request);
  const settings = readSettings("fuzzy-ga", settingsSchema, request.settings);
  const { U, S, W, DL, D } = settings;
  if (U + S + W + DL + D === 0)
    throw new InputError("fuzzy-ga needs one of the weights U, S, W, DL and D to be above 0.");
  const context = contextOf(problem);
  const [customers, trucks] = [customersOf(context, "station"), workingTrucks(context)];
  if (customers.length === 0 || trucks.length === 0) return idleSearch(context);
  const decoder = new Decoder(context, customers, trucks);
  return searchOf(new FuzzyEvolution(context, decoder, settings, new Random(request.seed ?? 1)), settings);
}

class FuzzyEvolution implements Evolution {
  private population: Individual[] = [];
  /** The fittest that may be driven. It need not be the cheapest: the user's weights decide. */
  private fittest?: Individual;
  private plan?: FuelPlan;

  constructor(
    private readonly context: Context,
    private readonly decoder: Decoder,
    private readonly settings: z.output<typeof settingsSchema>,
    private readonly random: Random,
  ) {}

  restart(): void {
    this.population = Array.from({ length: this.settings.population }, () =>
      this.scored(this.decoder.layout.draw(this.random)),
    );
  }

  /** The paper's loop: select parents, make offspring, mutate, merge them into the population, and cull. */
  breed(): void {
    const { population, random, settings } = this;
    const { length } = this.decoder.layout;
    const spin = rouletteWheel(
      population.map(({ fitness }) => fitness),
      random,
    );
    const offspring = population.map(() => {
      const [mother, father] = [population[spin()].bits, population[spin()].bits];
      const cut = random.chance(settings.crossover) ? random.below(length) : length;
      const child = segmentCrossover(mother, father, [cut, length]);
      for (let bit = this.unmutatedRun(); bit < length; bit += 1 + this.unmutatedRun()) child[bit] ^= 1;
      return this.scored(child);
    });
    this.population = [...offspring, ...population].sort((a, b) => b.fitness - a.fitness).slice(0, population.length);
  }

  best(): FuelPlan {
    this.plan ??= writePlan(this.context, this.fittest ? this.decoder.routes(this.fittest.bits) : []).plan;
    return this.plan;
  }

  /** How many bits pass before the next is flipped: the same as a draw for each, and much quicker. */
  private unmutatedRun(): number {
    const { mutation } = this.settings;
    return mutation === 0 ? Infinity : Math.floor(Math.log(1 - this.random.next()) / Math.log(1 - mutation));
  }

  private scored(bits: Bits): Individual {
    const decoded = this.decoder.measure(bits);
    if (!decoded) return { bits, fitness: 0 };
    const individual = { bits, fitness: Math.max(0, fitnessOf(decoded.measures, this.settings)) };
    if (!decoded.tardy && individual.fitness > (this.fittest?.fitness ?? -1)) {
      this.fittest = individual;
      this.plan = undefined;
    }
    return individual;
  }
}
