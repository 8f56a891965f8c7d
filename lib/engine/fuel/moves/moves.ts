import type { Random } from "../../search/random";
import type { OrderBook } from "../day/order-book";
import type { Solution } from "../state/solution";
import { Queue } from "./queue";
import { Recreate } from "./recreate";
import { Reseating } from "./reseating";
import { Ruin } from "./ruin";

/** The moves on one solution. They hand visits to each other through the queue. */
export class Moves {
  readonly queue: Queue;
  readonly ruin: Ruin;
  readonly recreate: Recreate;
  readonly reseating: Reseating;

  constructor(
    readonly solution: Solution,
    readonly book: OrderBook,
    readonly random: Random,
  ) {
    this.queue = new Queue(solution, book, random);
    this.ruin = new Ruin(solution, book, this.queue, random);
    this.recreate = new Recreate(solution, book, this.queue, random);
    this.reseating = new Reseating(solution, this.queue, this.recreate.places, random);
  }
}
