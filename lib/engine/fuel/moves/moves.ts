import type { Random } from "../../search/random";
import type { OrderBook } from "../day/order-book";
import type { Solution } from "../state/solution";
import { Assignment } from "./assignment";
import { Clusters } from "./clusters";
import { Exchange } from "./exchange";
import { Queue } from "./queue";
import { Quotas } from "./quotas";
import { Recreate } from "./recreate";
import { Ruin } from "./ruin";
import type { Tactics } from "./tactics";

/** The moves on one solution. They hand visits to each other through the queue. */
export class Moves {
  readonly queue: Queue;
  readonly quotas: Quotas;
  readonly ruin: Ruin;
  readonly recreate: Recreate;
  readonly assignment: Assignment;
  readonly exchange: Exchange;
  readonly clusters: Clusters;

  constructor(
    readonly solution: Solution,
    readonly book: OrderBook,
    readonly random: Random,
  ) {
    this.queue = new Queue(solution, book, random);
    this.ruin = new Ruin(solution, book, this.queue, random);
    this.quotas = new Quotas(solution, random, book.tiny);
    this.recreate = new Recreate(solution, book, this.queue, this.quotas, random);
    this.assignment = new Assignment(solution, this.queue, this.recreate.candidates, random);
    this.clusters = new Clusters(solution, book, this.queue, random);
    this.exchange = new Exchange(solution, book, random);
  }

  /** Begins a step, with nothing queued. */
  begin(tactics: Tactics): void {
    this.recreate.insertion.tactics = tactics;
    this.solution.costing.eager = tactics.eager;
    this.queue.clear();
  }
}
