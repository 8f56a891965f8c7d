import { shareOut } from "../../../domain/loading/claims";
import { LEAST_LITRES, TOLERANCE } from "../../../domain/loading/tolerance";
import type { DaySite } from "../../../domain/routing/day-site";
import type { Demand } from "../../../domain/routing/demand";
import { Visit } from "../../../domain/routing/visit";
import { IndexSet } from "../../search/index-set";
import type { Random } from "../../search/random";
import { SETTINGS } from "../settings";
import type { Solution } from "../state/solution";
import type { Queue } from "./queue";

/** In a shortage, a litre that a carrier brings spares another order one. */
const isCheaperCarried = (demand: Demand) => demand.outsourcePrice < demand.litres * demand.prices.shortLitre;

/**
 * Where the terminals have too little of a product, gives each waiting order its fair share before any is placed.
 * Otherwise the first would take all that they ask, and trips would be packed for litres that they cannot have.
 */
export class Quotas {
  /** Whether some allocation is too small for all orders of its product. */
  readonly mayBind: boolean;
  /** What the shortfall that the quotas leave costs. */
  withheld = 0;
  private readonly terminals: DaySite[];
  /** By order: the most that it is to have in all. Only for the members of `limited`. */
  private readonly most: Float64Array;
  private readonly limited: IndexSet;

  constructor(
    private readonly solution: Solution,
    private readonly random: Random,
    private readonly tiny: boolean,
  ) {
    const { day, fleet } = solution;
    this.terminals = [...new Set(fleet.types.flatMap((type) => type.terminals))];
    this.most = new Float64Array(day.demands.length);
    this.limited = new IndexSet(day.demands.length);
    const ordered: number[] = [];
    for (const { product, litres } of day.demands) ordered[product] = (ordered[product] ?? 0) + litres;
    this.mayBind = this.terminals.some(({ offers }) =>
      offers?.some(({ litres }, product) => litres > 0 && litres < ordered[product]),
    );
  }

  clear(): void {
    if (!this.mayBind) return;
    this.limited.clear();
    this.withheld = 0;
    this.solution.stock.overdraft = 0;
  }

  /** Sets a step's quotas. What other terminals have may be out of reach, so half the steps count only their own. */
  drawFor({ visits, size }: Queue): void {
    const { solution, random } = this;
    const { ledger, touchedTrips, trips } = solution;
    const { quotaRate, tinyDayQuotaRate, overdraft } = SETTINGS.allocations;
    this.clear();
    if (!this.mayBind || ledger.short.size === 0 || !random.chance(this.tiny ? tinyDayQuotaRate : quotaRate)) return;
    const demands: Demand[] = [];
    for (let at = 0; at < size; at++) for (const { demand } of visits[at].deliveries) demands.push(demand);
    // An order that a carrier takes leaves its whole share to the others. Mostly each stays as it was.
    const isCarried = (demand: Demand) =>
      demand.outsourcePrice < Infinity && random.chance(ledger.hasChanged(demand) ? 0.2 : 0.8);
    const own = new Set<DaySite>();
    for (let at = 0; at < touchedTrips.size; at++) own.add(trips[touchedTrips.items[at]].terminal);
    this.share(demands, own.size > 0 && random.chance(0.5) ? [...own] : this.terminals, isCarried);
    if (this.limited.size > 0 && !(this.tiny && random.chance(0.5))) solution.stock.overdraft = overdraft;
  }

  /** Shares what the terminals have left among these orders. */
  share(demands: readonly Demand[], terminals = this.terminals, isCarried = isCheaperCarried): void {
    const { stock, ledger } = this.solution;
    const byProduct: Demand[][] = [];
    for (const demand of this.mayBind ? demands : []) {
      byProduct[demand.product] ??= [];
      byProduct[demand.product].push(demand);
    }
    byProduct.forEach((some, product) => {
      const left = terminals.reduce((total, terminal) => total + stock.left(terminal, product), 0);
      if (left >= some.reduce((total, demand) => total + ledger.lacks(demand), 0) - TOLERANCE) return;
      if (!terminals.some(({ offers }) => offers && offers[product].litres > 0)) return;
      const carried = new Set(some.filter(isCarried));
      const sharers = some.filter((demand) => !carried.has(demand));
      const shares = shareOut(sharers, (demand) => ledger.served[demand.index], left);
      for (const demand of carried) this.limit(demand, 0);
      for (const [at, demand] of sharers.entries()) this.limit(demand, shares[at]);
    });
  }

  /** The visit within its orders' quotas. Null when they leave nothing of it. */
  cut(visit: Visit): Visit | null {
    const { limited, most } = this;
    if (limited.size === 0 || !visit.deliveries.some(({ demand }) => limited.has(demand.index))) return visit;
    const { served } = this.solution.ledger;
    const deliveries = visit.deliveries
      .map(({ demand, litres }) => {
        const allowed = limited.has(demand.index) ? most[demand.index] - served[demand.index] : Infinity;
        return { demand, litres: allowed > litres - LEAST_LITRES ? litres : allowed };
      })
      .filter(({ litres }) => litres >= 1);
    return deliveries.length > 0 ? new Visit(deliveries) : null;
  }

  private limit(demand: Demand, more: number): void {
    this.limited.add(demand.index);
    this.most[demand.index] = this.solution.ledger.served[demand.index] + more;
    this.withheld += demand.unservedCost(this.most[demand.index]);
  }
}
