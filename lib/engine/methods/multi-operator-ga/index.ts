// The multi-operator genetic algorithm of Kaabachi, Yahyaoui, Dekdouk and Krichen.
import { z } from "zod";
import { type Context, contextOf } from "../../../domain/evaluate/context";
import type { FuelProblem } from "../../../domain/model/fuel";
import type { FuelPlan } from "../../../domain/model/fuel-plan";
import { Random } from "../../search/random";
import type { Search } from "../../search/search";
import type { SearchRequest } from "../../solve/options";
import { customersOf, workingTrucks } from "../common/customers";
import { type Evolution, idleSearch, searchOf } from "../common/generations";
import {
  exchange,
  type Genes,
  invert,
  onePointCrossover,
  partiallyMatchedCrossover,
  randomCuts,
  randomPermutation,
} from "../common/operators";
import { deterministicSample } from "../common/selection";
import { chanceSchema, populationSchema, readSettings, runsSchema } from "../common/settings";
import { writePlan } from "../common/write-plan";
import { refuseUnhandled } from "../refusals";
import { Decoder } from "./decoder";
import { savingsDrawer } from "./savings";

const settingsSchema = z.object({
  population: populationSchema.optional(),
  crossover: chanceSchema.default(0.7),
  /** The paper's Pm: this share of the offspring get an exchange, and all the others an inversion. */
  mutation: chanceSchema.default(0.3),
  generations: z.int().min(1).optional(),
  runs: runsSchema,
  /** The paper's first population is random. Savings are not in the paper. */
  start: z.enum(["random", "savings"]).default("random"),
});

const POPULATION_GENES = 1500;
const LEAST_POPULATION = 6;
const OFFSPRING_PER_GENE_PAIR = 40;

/**
 * The paper says only that the population, of 5 to 200, depends on the size of the chromosome. A long one needs many
 * gains, one upon another, and a large population spreads each too slowly. So it shrinks as the chromosome grows.
 */
export const populationFor = (genes: number) =>
  Math.max(LEAST_POPULATION, Math.min(genes, Math.round(POPULATION_GENES / genes)));

interface Individual {
  genes: Genes;
  distance: number;
}

export function createMultiOperatorGa(problem: FuelProblem, request: SearchRequest<FuelPlan> = {}): Search<FuelPlan> {
  refuseUnhandled("multi-operator-ga", problem, request);
  const given = readSettings("multi-operator-ga", settingsSchema, request.settings);
  const context = contextOf(problem);
  const [customers, trucks] = [customersOf(context, "station"), workingTrucks(context)];
  if (customers.length === 0 || trucks.length === 0) return idleSearch(context);

  const decoder = new Decoder(context, customers, trucks);
  const population = given.population ?? populationFor(decoder.length);
  // The paper does not give the length of a run. A mutation picks a pair of genes, so it grows with their number.
  const generations = given.generations ?? Math.ceil((OFFSPRING_PER_GENE_PAIR * decoder.length ** 2) / population);
  const settings = { ...given, population, generations };
  const random = new Random(request.seed ?? 1);
  const draw =
    given.start === "savings" ? savingsDrawer(decoder, random) : () => randomPermutation(decoder.length, random);
  return searchOf(new MultiOperatorEvolution(decoder, context, settings, random, draw), settings);
}

class MultiOperatorEvolution implements Evolution {
  /** Shortest first. */
  private population: Individual[] = [];
  /** The arrays of those that did not survive, for the next offspring. */
  private readonly spare: Genes[] = [];
  private shortest?: Individual;
  private plan?: FuelPlan;

  constructor(
    private readonly decoder: Decoder,
    private readonly context: Context,
    private readonly settings: { population: number; crossover: number; mutation: number },
    private readonly random: Random,
    private readonly draw: () => Genes,
  ) {}

  restart(): void {
    this.spare.length = 0;
    this.keepBestOf(Array.from({ length: this.settings.population }, () => this.scored(this.draw())));
  }

  breed(): void {
    const { population, random } = this;
    // Sampling favours high fitness, and the paper's fitness is a distance, so it is taken from the longest.
    const longest = population[population.length - 1].distance;
    const pool = random.shuffle(deterministicSample(population.map(({ distance }) => longest - distance)));
    const offspring: Individual[] = [];
    for (let pair = 0; pair < pool.length; pair += 2) {
      const [mother, father] = [population[pool[pair]].genes, population[pool[(pair + 1) % pool.length]].genes];
      for (const child of this.crossed(mother, father)) offspring.push(this.scored(this.mutated(child)));
    }
    this.keepBestOf(offspring.concat(population));
  }

  best(): FuelPlan {
    this.plan ??= writePlan(this.context, this.shortest ? this.decoder.routes(this.shortest.genes) : []).plan;
    return this.plan;
  }

  private crossed(mother: Genes, father: Genes): Genes[] {
    const { random } = this;
    const [one, other] = [this.copyOf(mother), this.copyOf(father)];
    if (!random.chance(this.settings.crossover)) return [one, other];
    if (random.chance(0.5)) {
      const cuts = randomCuts(mother.length, random);
      return [
        partiallyMatchedCrossover(mother, father, cuts, one),
        partiallyMatchedCrossover(father, mother, cuts, other),
      ];
    }
    const cut = random.below(mother.length);
    return [onePointCrossover(mother, father, cut, one), onePointCrossover(father, mother, cut, other)];
  }

  private copyOf(genes: Genes): Genes {
    const copy = this.spare.pop() ?? new Int32Array(genes.length);
    copy.set(genes);
    return copy;
  }

  private mutated(genes: Genes): Genes {
    const { random } = this;
    if (random.chance(this.settings.mutation)) exchange(genes, random.below(genes.length), random.below(genes.length));
    else invert(genes, randomCuts(genes.length, random));
    return genes;
  }

  private scored(genes: Genes): Individual {
    return { genes, distance: this.decoder.distance(genes) };
  }

  /** Every offspring is mutated, so the parents must be able to stay, or no gain would last. */
  private keepBestOf(individuals: Individual[]): void {
    this.population = individuals.sort((a, b) => a.distance - b.distance);
    for (const { genes } of individuals.splice(this.settings.population)) this.spare.push(genes);
    if (this.shortest && this.shortest.distance <= this.population[0].distance) return;
    this.shortest = { ...this.population[0], genes: this.population[0].genes.slice() };
    this.plan = undefined;
  }
}
