import type { Needs } from "./needs";
import { type Program, times } from "./program";
import type { Kind, Routing } from "./routing";

/** With more sets than this the rounds are long, and the capacity cuts do well enough alone. */
const MOST_ROUNDS = 6000;

interface Round {
  members: number[];
  /** For each member, the shortest way from the terminal through all members that ends there. */
  endingAt: number[];
}

/**
 * Where trucks take only a few stations each, the paper's model has a weak bound. So this lists every set of customers
 * that a truck might carry, has each truck choose one, and holds the distance driven to no less than the shortest
 * rounds of the chosen sets. Every plan satisfies that already; fractional solutions do not.
 */
export function boundByRounds(program: Program, routing: Routing, needs: Needs): void {
  for (const kind of routing.kinds) {
    const { trucks, arcs } = kind;
    const { terminal } = trucks[0].truck;
    const rounds = roundsOf(routing, kind, needs, MOST_ROUNDS / routing.kinds.length);
    if (!rounds) continue;
    const kmHome = (customer: number) => routing.leg(customer, terminal)?.km ?? Infinity;
    const choices = rounds
      .map(({ members, endingAt }) => ({
        members,
        km: Math.min(...members.map((last, at) => endingAt[at] + kmHome(last))),
      }))
      .filter(({ km }) => km < Infinity)
      .map((round) => ({ ...round, chosen: program.binary() }));

    for (const customer of routing.customers.keys()) {
      const holding = choices.filter(({ members }) => members.includes(customer));
      program.equal(
        holding.map(({ chosen }) => chosen),
        trucks.map(({ serves }) => serves[customer]),
      );
    }
    program.equal(
      choices.map(({ chosen }) => chosen),
      trucks.map(({ first }) => first),
    );
    const driven = [
      [...routing.pairs()].map(({ from, to, km }) => times(km, arcs[from][to])),
      trucks.map(({ first }) => first.map((leg, customer) => times(routing.leg(terminal, customer)?.km ?? 0, leg))),
      trucks.map(({ last }) => last.map((leg, customer) => times(routing.leg(customer, terminal)?.km ?? 0, leg))),
    ];
    program.atMost(
      choices.map(({ km, chosen }) => times(km, chosen)),
      driven,
    );
  }
}

/** Held and Karp's recursion over the sets that fit one truck, smallest first. Nothing, if they are more than `most`. */
function roundsOf(routing: Routing, { trucks }: Kind, needs: Needs, most: number): Round[] | undefined {
  const [{ truck, serves }] = trucks;
  const allowed = [...serves.keys()].filter((customer) => serves[customer]);
  const truckloads = needs.truckloads([truck]);
  const rounds = new Map<string, Round>([["", { members: [], endingAt: [] }]]);

  const shortestTo = (last: number, members: number[]) => {
    if (members.length === 1) return routing.leg(truck.terminal, last)?.km ?? Infinity;
    // Any part of a set that fits also fits, so it has been listed.
    const before = rounds.get(`${members.filter((member) => member !== last)}`) as Round;
    return Math.min(
      ...before.members.map((from, at) => before.endingAt[at] + (routing.leg(from, last)?.km ?? Infinity)),
    );
  };
  for (const round of rounds.values()) {
    for (const added of allowed.filter((customer) => customer > (round.members.at(-1) ?? -1))) {
      const members = [...round.members, added];
      if (truckloads(members) > 1) continue;
      if (rounds.size > most) return undefined;
      rounds.set(`${members}`, { members, endingAt: members.map((last) => shortestTo(last, members)) });
    }
  }
  return [...rounds.values()].slice(1);
}
