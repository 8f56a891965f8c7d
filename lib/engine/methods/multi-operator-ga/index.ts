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

const settingsSchema = z.object({
  /** By default, one for each gene, within the paper's range. */
  population: populationSchema.optional(),
  crossover: chanceSchema.default(0.7),
  /** The paper's Pm: this share of the offspring get an exchange, and all the others an inversion. */
  mutation: chanceSchema.default(0.3),
  generations: z.int().min(1).optional(),
  runs: runsSchema,
});

const POPULATION_RANGE = { least: 5, most: 200 };
/** The paper says only that the number of generations depends on the size of the chromosome. */
const GENERATIONS_PER_GENE = 40;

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
  const settings = {
    ...given,
    population: given.population ?? Math.max(POPULATION_RANGE.least, Math.min(POPULATION_RANGE.most, decoder.length)),
    generations: given.generations ?? GENERATIONS_PER_GENE * decoder.length,
  };
  return searchOf(new MultiOperatorEvolution(decoder, context, settings, new Random(request.seed ?? 1)), settings);
}

class MultiOperatorEvolution implements Evolution {
  /** Shortest first. */
  private population: Individual[] = [];
  private shortest?: Individual;
  private plan?: FuelPlan;

  constructor(
    private readonly decoder: Decoder,
    private readonly context: Context,
    private readonly settings: { population: number; crossover: number; mutation: number },
    private readonly random: Random,
  ) {}

  restart(): void {
    const drawn = () => this.scored(randomPermutation(this.decoder.length, this.random));
    this.keepBestOf(Array.from({ length: this.settings.population }, drawn));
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
    this.keepBestOf([...population, ...offspring]);
  }

  best(): FuelPlan {
    this.plan ??= writePlan(this.context, this.shortest ? this.decoder.routes(this.shortest.genes) : []).plan;
    return this.plan;
  }

  private crossed(mother: Genes, father: Genes): Genes[] {
    const { random } = this;
    if (!random.chance(this.settings.crossover)) return [mother.slice(), father.slice()];
    if (random.chance(0.5)) {
      const cuts = randomCuts(mother.length, random);
      return [partiallyMatchedCrossover(mother, father, cuts), partiallyMatchedCrossover(father, mother, cuts)];
    }
    const cut = random.below(mother.length);
    return [onePointCrossover(mother, father, cut), onePointCrossover(father, mother, cut)];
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
    this.population = individuals.sort((a, b) => a.distance - b.distance).slice(0, this.settings.population);
    if (this.shortest && this.shortest.distance <= this.population[0].distance) return;
    this.shortest = this.population[0];
    this.plan = undefined;
  }
}
