// The evolutionary algorithm of the 2005 fuel truck dispatch system.
import { z } from "zod";
import { type Context, contextOf, sum } from "../../../domain/evaluate/context";
import type { FuelProblem, Truck } from "../../../domain/model/fuel";
import type { FuelPlan } from "../../../domain/model/fuel-plan";
import { Random } from "../../search/random";
import type { Search } from "../../search/search";
import type { SearchRequest } from "../../solve/options";
import { type Customer, customersOf, workingTrucks } from "../common/customers";
import { type Evolution, idleSearch, searchOf } from "../common/generations";
import { type Genes, randomCuts, segmentCrossover } from "../common/operators";
import { rouletteWheel } from "../common/selection";
import { chanceSchema, populationSchema, readSettings, runsSchema } from "../common/settings";
import { Cheapest } from "../common/write-plan";
import { refuseUnhandled } from "../refusals";
import { RULES } from "../rules";
import { Decoder } from "./decoder";

const settingsSchema = z.object({
  population: populationSchema.default(50),
  crossover: chanceSchema.default(1),
  mutation: chanceSchema.default(0.1),
  elites: z.int().min(0).default(5),
  generations: z.int().min(1).default(100),
  runs: runsSchema,
  /** How many genes a mutation alters. By default, stations over trucks. */
  alpha: z.int().min(1).max(10_000).optional(),
  /** The weight of the shortfall penalty. The paper gives no value. */
  lambda: z.number().min(0).default(5),
});

/** The paper takes the number of trucks as given. Of a fleet of like trucks, a run uses this much more than the load. */
const SPARE_CAPACITY = 1.1;

interface Individual {
  genes: Genes;
  fitness: number;
}

export function createLayeredEa(problem: FuelProblem, request: SearchRequest<FuelPlan> = {}): Search<FuelPlan> {
  refuseUnhandled("layered-ea", problem, request);
  const settings = readSettings("layered-ea", settingsSchema, request.settings);
  const context = contextOf(problem);
  const customers = customersOf(context, "order");
  if (customers.length === 0 || workingTrucks(context).length === 0) return idleSearch(context);
  return searchOf(new LayeredEvolution(context, customers, settings, new Random(request.seed ?? 1)), settings);
}

class LayeredEvolution implements Evolution {
  private readonly cheapest: Cheapest;
  private readonly decoder: Decoder;
  /** Every truck's first trip, then every second trip, and so on. A gene is a place in this list. */
  private readonly trips: Truck[] = [];
  private tripsInUse: number;
  private population: Individual[] = [];
  private records = { fitness: 0, feasibleKm: Infinity };

  constructor(
    context: Context,
    private readonly customers: Customer[],
    private readonly settings: z.output<typeof settingsSchema>,
    private readonly random: Random,
  ) {
    const trucks = workingTrucks(context);
    for (let trip = 0; trip < customers.length; trip++) {
      for (const truck of trucks) if (trip < (truck.maxTrips ?? 1)) this.trips.push(truck);
    }
    const capacity = Math.min(...trucks.map(({ compartments }) => sum(compartments, ({ litres }) => litres)));
    const needed = Math.ceil((SPARE_CAPACITY * sum(customers, ({ litres }) => litres)) / capacity);
    const least = RULES.mixedFleet.isIn(context.problem) ? trucks.length : 1;
    this.tripsInUse = Math.min(this.trips.length, Math.max(least, needed));
    this.decoder = new Decoder(context, customers, this.trips, random);
    this.cheapest = new Cheapest(context);
  }

  restart(): void {
    const failed = this.population.length > 0 && this.records.feasibleKm === Infinity;
    if (failed && this.tripsInUse < this.trips.length) this.tripsInUse++;
    const drawn = () => Int32Array.from(this.customers, () => this.random.below(this.tripsInUse));
    this.population = Array.from({ length: this.settings.population }, () => this.scored(drawn()));
  }

  breed(): void {
    const { population, random, settings } = this;
    const stations = this.customers.length;
    const alpha = settings.alpha ?? Math.max(1, Math.floor(stations / this.tripsInUse));
    const spin = rouletteWheel(
      population.map(({ fitness }) => fitness),
      random,
    );
    const offspring = population.map(() => {
      const [mother, father] = [population[spin()].genes, population[spin()].genes];
      const child = random.chance(settings.crossover)
        ? segmentCrossover(mother, father, randomCuts(stations, random))
        : mother.slice();
      if (random.chance(settings.mutation)) {
        for (let altered = 0; altered < alpha; altered++) child[random.below(stations)] = random.below(this.tripsInUse);
      }
      return this.scored(child);
    });
    const fittestFirst = (a: Individual, b: Individual) => b.fitness - a.fitness;
    const elites = population.sort(fittestFirst).slice(0, settings.elites);
    this.population = [...elites, ...offspring.sort(fittestFirst)].slice(0, population.length);
  }

  best(): FuelPlan {
    return this.cheapest.plan;
  }

  private scored(genes: Genes): Individual {
    const { km, excess } = this.decoder.score(genes);
    // The tiny length keeps the penalty alive, and the fitness finite, when there is no driving.
    const fitness = 1 / ((km + 1e-6) * (1 + this.settings.lambda * excess));
    const feasibleKm = excess === 0 ? km : Infinity;
    const { records } = this;
    if (fitness > records.fitness || feasibleKm < records.feasibleKm) {
      this.records = {
        fitness: Math.max(fitness, records.fitness),
        feasibleKm: Math.min(feasibleKm, records.feasibleKm),
      };
      this.cheapest.offer(this.decoder.routes(genes));
    }
    return { genes, fitness };
  }
}
