import { z } from "zod";
import { evaluateHaulage } from "../../../domain/evaluate/haulage/evaluate-haulage";
import type { HaulageProblem } from "../../../domain/model/haulage";
import type { HaulagePlan } from "../../../domain/model/haulage-plan";
import { InputError } from "../../../domain/model/input-error";
import { HaulageDay } from "../../haulage/day";
import { Random } from "../../search/random";
import type { Search, SearchOptions } from "../../search/search";
import { chanceSchema, populationSchema, readSettings, runsSchema } from "../common/settings";
import { type Chromosome, Decoder } from "./decoder";
import { type Genome, mergeShortRoutes, SPECIALISED, STANDARD } from "./operators";
import { compareStandings, dominates, frontOf, type Point, standingsOf } from "./ranking";

/** The defaults are the paper's Table 5. It does not give `mergeBelow`; its trucks average three tasks. */
const settingsSchema = z.object({
  population: populationSchema.default(800),
  generations: z.int().min(1).default(1000),
  patience: z.int().min(1).default(5),
  crossover: chanceSchema.default(0.8),
  mutation: chanceSchema.default(0.3),
  nicheRadius: z.number().positive().default(0.04),
  mergeBelow: z.int().min(2).default(3),
  /** "standard" is the paper's STD_MOEA. */
  operators: z.enum(["specialised", "standard"]).default("specialised"),
  /** False is the paper's NH_MOEA. */
  localSearch: z.boolean().default(true),
  runs: runsSchema,
});

type Individual = Chromosome & Point;

const individual = (chromosome: Chromosome): Individual => ({ ...chromosome, trucks: chromosome.routes.length });

/** The hybrid multi-objective evolutionary algorithm of Tan, Chew and Lee (2006). An iteration makes one chromosome. */
export class HybridMoea implements Search<HaulagePlan> {
  /** The last whole generation. */
  population: Individual[] = [];

  private readonly settings: z.output<typeof settingsSchema>;
  private readonly random: Random;
  private readonly decoder: Decoder;
  private readonly earliest: number[];
  private readonly steps: Generator<Individual, void>;
  private ended = false;
  /** The non-dominated plans of all runs. It starts with the plan that outsources everything. */
  private front: Individual[];

  constructor(
    private readonly problem: HaulageProblem,
    { seed = 1, notBefore, atMost, start, settings }: SearchOptions<HaulagePlan> & { settings?: object } = {},
  ) {
    if (start) throw new InputError("hybrid-moea always starts afresh. To improve a plan, use the default method.");
    this.settings = readSettings("hybrid-moea", settingsSchema, settings);
    this.random = new Random(seed);
    const day = new HaulageDay(problem, notBefore);
    this.decoder = new Decoder(day, atMost?.trucks ?? Infinity);
    this.earliest = problem.tasks.map((_, task) => Math.min(day.pickups.earliest(task, 0), Number.MAX_VALUE));
    this.front = [individual(this.decoder.decode([]))];
    this.ended = problem.tasks.length === 0 || problem.trucks.length === 0;
    this.steps = this.allRuns();
  }

  advance(iterations: number): void {
    for (let step = 0; step < iterations && !this.ended; step++) {
      const { done, value } = this.steps.next();
      if (done) this.ended = true;
      else if (!this.front.some((kept) => kept.trucks <= value.trucks && kept.cost <= value.cost))
        this.front = frontOf([...this.front, value]);
    }
  }

  bestCost(): number {
    return this.front[this.front.length - 1].cost;
  }

  bestPlan(): HaulagePlan {
    return this.planOf(this.front[this.front.length - 1]);
  }

  archive(): HaulagePlan[] {
    return this.front.map((chromosome) => this.planOf(chromosome));
  }

  finished(): boolean {
    return this.ended;
  }

  private planOf(chromosome: Chromosome): HaulagePlan {
    const routes = this.decoder.routesOf(chromosome);
    const outsourced = chromosome.outsourced.map((task) => this.problem.tasks[task].id);
    const { summary } = evaluateHaulage(this.problem, { routes, outsourced });
    return { version: 1, kind: "haulage", routes, outsourced, summary };
  }

  private *allRuns(): Generator<Individual, void> {
    const { runs = Infinity, generations, patience } = this.settings;
    for (let run = 0; run < runs; run++) {
      this.population = yield* this.firstPopulation();
      let unimproved = 0;
      for (let generation = 0; generation < generations && unimproved < patience; generation++) {
        const elite = frontOf(this.population);
        const offspring = yield* this.breed();
        const isNew = (child: Point) => !elite.some((kept) => kept.trucks <= child.trucks && !dominates(child, kept));
        unimproved = offspring.some(isNew) ? 0 : unimproved + 1;
        this.population = this.withElite(offspring, elite);
      }
    }
  }

  private *firstPopulation(): Generator<Individual, Individual[]> {
    const population: Individual[] = [];
    while (population.length < this.settings.population) {
      const built = individual(this.decoder.build(this.random.shuffle([...this.problem.tasks.keys()])));
      population.push(built);
      yield built;
    }
    return population;
  }

  private *breed(): Generator<Individual, Individual[]> {
    const { random, settings } = this;
    const operators = settings.operators === "standard" ? STANDARD : SPECIALISED;
    const parents = random.shuffle(this.tournamentWinners());
    const offspring: Individual[] = [];
    for (let index = 0; index < parents.length; index += 2) {
      const pair: Genome[] = parents.slice(index, index + 2);
      const crossed = pair.length === 2 && random.chance(settings.crossover);
      for (const genome of crossed ? operators.cross(pair[0], pair[1], random) : pair) {
        let child = this.decoder.decode(genome.routes);
        if (random.chance(settings.mutation)) child = this.decoder.decode(operators.mutate(child, random).routes);
        if (settings.localSearch) child = this.searchLocally(child);
        offspring.push(individual(child));
        yield offspring[offspring.length - 1];
      }
    }
    return offspring;
  }

  private searchLocally(chromosome: Chromosome): Chromosome {
    const routes = mergeShortRoutes(chromosome.routes, this.settings.mergeBelow, this.earliest, this.random);
    return routes.length < chromosome.routes.length ? this.decoder.decode(routes) : chromosome;
  }

  /** The population is paired off at random, twice, so that each individual meets two others. */
  private tournamentWinners(): Individual[] {
    const { population, random } = this;
    const standings = standingsOf(population, this.settings.nicheRadius);
    const draw = [...random.shuffle([...population.keys()]), ...random.shuffle([...population.keys()])];
    return population.map((_, match) => {
      const [one, other] = [draw[2 * match], draw[2 * match + 1]];
      return population[compareStandings(standings[one], standings[other]) <= 0 ? one : other];
    });
  }

  /** The last generation's non-dominated individuals take the places of the worst offspring. */
  private withElite(offspring: Individual[], elite: Individual[]): Individual[] {
    const standings = standingsOf(offspring, this.settings.nicheRadius);
    const bestFirst = [...offspring.keys()].sort((a, b) => compareStandings(standings[a], standings[b]));
    return [...elite, ...bestFirst.map((index) => offspring[index])].slice(0, offspring.length);
  }
}
