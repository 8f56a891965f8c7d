import { expect, test } from "vitest";
import { ApiError } from "@/lib/client/api";
import { planSession } from "@/lib/client/plan-session/session";
import { judged } from "@/lib/domain/edit/draft";
import { mergedByTruck } from "@/lib/domain/edit/merge";
import { move } from "@/lib/domain/edit/move";
import { sum } from "@/lib/domain/evaluate/context";
import { InputError } from "@/lib/domain/model/input-error";
import { boardOf } from "@/lib/domain/progress/board";
import { allAsPlanned, BLANK_SHEET, factsOfSheet } from "@/lib/domain/progress/closing";
import { NO_RECORD } from "@/lib/domain/progress/fact";
import { tripIdsIn } from "@/lib/domain/progress/running";
import { searchTerms } from "@/lib/domain/progress/search-terms";
import { withRecord } from "@/lib/domain/progress/with-record";
import { Random } from "@/lib/engine/search/random";
import { solve } from "@/lib/engine/solve/solve";
import { useTestDatabase } from "@/lib/server/db/testing";
import { HttpError } from "@/lib/server/http/http-error";
import { changeOrder, ordersOfDay, removeOrder } from "@/lib/server/orders/orders";
import { fuelProblemOf } from "@/lib/server/plans/day-problem";
import { loadPlan, planInfo, savePlan } from "@/lib/server/plans/plans";
import { factsOf, recordOf } from "@/lib/server/progress/record";
import { progressOf, reportFacts } from "@/lib/server/progress/reports";
import { SMALL_DAY } from "@/testing/compass-day";
import { storeDay } from "@/testing/store-day";

// A model test. Three consoles, each with a view that is as stale as chance has it, work on one day through a line that
// loses requests and answers. Beside them a tally is kept of what the server accepted, with none of the product's code.

const DAY = "2041-03-04";
/** `MODEL_SEEDS=100` tries more days. */
const SEEDS = Array.from({ length: Number(process.env.MODEL_SEEDS ?? 2) }, (_, index) => index + 1);
const STEPS = 60;

const STATIONS = SMALL_DAY.sites.slice(1).map(({ id }) => id);
const COMPANY = {
  ...SMALL_DAY,
  trucks: SMALL_DAY.trucks.map((truck) => ({ ...truck, maxTrips: 4, shift: [360, 1800] })),
  orders: STATIONS.flatMap((station, index) => [
    { station, product: "diesel", litres: 3000 + 500 * index },
    { station, product: "petrol", litres: 4000 - 500 * index },
  ]),
};

useTestDatabase();

/** What the server has accepted, in the order in which it did. */
class Tally {
  keys = new Set();
  loads = new Map();
  delivered = new Map();
  returned = new Map();

  note({ key, kind, trip, stop, order, product, litres, corrects, asPlanned, assumed }) {
    if (this.keys.has(key)) return;
    this.keys.add(key);
    if (asPlanned)
      this.loads.set(
        trip,
        sum(
          asPlanned.trips[0].stops.flatMap(({ drops }) => drops),
          (drop) => drop.litres,
        ),
      );
    const subject = `${trip} ${stop} ${order}`;
    if (kind === "delivered" && !(assumed && this.delivered.has(subject)))
      this.delivered.set(subject, { key, trip, order, litres });
    if (kind === "returned") this.returned.set(`${trip} ${product}`, { trip, litres });
    if (kind === "withdrawn")
      for (const [name, fact] of this.delivered) if (fact.key === corrects) this.delivered.delete(name);
  }

  litres(kind, isCounted) {
    return sum([...this[kind].values()].filter(isCounted), ({ litres }) => litres);
  }
}

async function openConsole(name, random, tally, seen) {
  const chance = (share) => random.between(0, 1) < share;
  const oneOf = (items) => items[Math.floor(random.between(0, items.length))];
  let [record, count] = [NO_RECORD, 0];
  const unanswered = [];
  const lost = () => new ApiError(0, "Lost on the way.");
  const draftOf = (solved) => {
    const { problem, plan } = withRecord(solved, record);
    return judged(problem, plan);
  };
  const session = planSession({
    server: {
      async load() {
        const saved = await loadPlan(DAY, "fuel");
        record = await recordOf(DAY);
        return saved;
      },
      info: () => planInfo(DAY),
      async save(_, change) {
        const info = await savePlan(DAY, { ...change, marks: "ignore", by: name }).catch((error) => {
          if (!(error instanceof HttpError)) seen.faults.push(error);
          throw new ApiError(error.status, error.message, error.details);
        });
        if (chance(0.15)) throw lost();
        return info;
      },
    },
    draftOf,
    withFacts: (draft) => (withRecord(draft, record) === draft ? draft : draftOf(draft)),
    merge: mergedByTruck,
    faultsOf: ({ evaluation }) => evaluation.broken.map(({ message }) => message),
    opening: () => ({}),
    warn: () => {},
    tell: () => {},
  });
  await session.open(DAY);
  const shown = () => session.useStore.getState().shown;
  const board = () => boardOf(shown(), record);

  async function send(fact, isLineSound = false) {
    if (!isLineSound && chance(0.2)) return void unanswered.push(fact);
    try {
      await reportFacts(DAY, [fact], name);
    } catch (error) {
      // Litres that cannot be true are refused, and then they must not be in the record.
      if (!(error instanceof InputError)) throw error;
      return void seen.refused.push(fact.key);
    }
    tally.note(fact);
    seen.kinds.add(fact.kind);
    if (!isLineSound && chance(0.3)) unanswered.push(fact);
  }

  function report(fact) {
    const ids = tripIdsIn(shown().plan, record);
    const [asPlanned] = shown().plan.routes.flatMap((route) =>
      route.trips
        .filter((trip) => !trip.left && ids.get(trip) === fact.trip)
        .map((trip) => ({ ...route, trips: [trip] })),
    );
    return send({ ...fact, asPlanned, key: `${name} ${count++}` });
  }

  async function deliver() {
    const trip = oneOf(board());
    const stop = trip && oneOf(trip.stops);
    const { order, planned } = stop ? oneOf(stop.deliveries) : {};
    if (stop)
      await report({
        kind: "delivered",
        trip: trip.id,
        stop: stop.id,
        order,
        litres: Math.round(planned * oneOf([1, 1, 0.6, 0, 3])),
      });
  }

  const actions = [
    deliver,
    deliver,
    async () => {
      const trip = oneOf(board().filter(({ state }) => state === "planned"));
      if (trip) await report({ kind: "left", trip: trip.id });
    },
    async () => {
      const fact = oneOf(record.facts.filter(({ kind }) => kind === "delivered"));
      if (fact) await report({ kind: "withdrawn", corrects: fact.key });
    },
    async () => {
      const spare = oneOf(
        board().flatMap(({ id, accounts }) =>
          accounts.filter(({ aboard }) => aboard > 0).map((each) => ({ ...each, id })),
        ),
      );
      if (spare)
        await report({
          kind: "returned",
          trip: spare.id,
          product: spare.product,
          litres: spare.returned + spare.aboard,
        });
    },
    () =>
      report({ kind: oneOf(["broke-down", "back-in-service", "back-in-service"]), truck: oneOf(COMPANY.trucks).id }),
    () => {
      const places = shown().plan.routes.flatMap(({ truck, trips }) =>
        trips.flatMap((trip, at) => (trip.left ? [] : { truck, trip: at })),
      );
      const truck = oneOf(shown().problem.trucks).id;
      const before = shown().plan.routes.find((route) => route.truck === truck)?.trips.length ?? 0;
      const target = chance(0.3) ? { kind: "out" } : { kind: "new-trip", truck, before };
      if (places.length > 0)
        session.adopt("Move", move(shown(), { kind: "stop", ...oneOf(places), stop: 0 }, target).after);
    },
    () => (chance(0.7) ? session.undo() : session.redo()),
    async () => {
      const live = await fuelProblemOf(DAY);
      const { problem, ...terms } = searchTerms(live, shown().plan, record, 360);
      session.adopt("Re-plan", judged(live, await solve(problem, { ...terms, iterations: 30, reasons: false })));
    },
    async () => {
      const order = chance(0.5) && oneOf(await ordersOfDay(DAY));
      const author = { by: name, source: "typed" };
      if (order)
        await (chance(0.5)
          ? removeOrder(order.id, {}, author)
          : changeOrder(order.id, { litres: order.litres / 2 }, author));
    },
    async () => {
      record = await recordOf(DAY);
      session.show(shown());
      await session.follow();
    },
    () => unanswered.length > 0 && send(unanswered.splice(unanswered.indexOf(oneOf(unanswered)), 1)[0]),
  ];
  return {
    async act() {
      await oneOf(actions)();
      await session.settled().catch(async () => {
        const { saving } = session.useStore.getState();
        if (saving.status === "failed") session.save();
        else if (chance(0.5)) session.save(saving.theirs.revision, true);
        else await session.load();
        await session.settled().catch(() => {});
      });
    },
    async flush() {
      for (const fact of unanswered.splice(0)) await send(fact, true);
    },
  };
}

async function check(tally, earlier, where) {
  const facts = await factsOf(DAY);
  expect(facts.slice(0, earlier.length), `${where}: no fact changes`).toEqual(earlier);
  const sent = facts.filter(({ kind, assumed }) => !(kind === "left" && assumed));
  expect(
    sent.map(({ key }) => key),
    `${where}: each accepted fact is there once`,
  ).toEqual([...tally.keys]);

  const { trips } = await progressOf(DAY);
  const ordered = new Map((await ordersOfDay(DAY)).map(({ id, litres }) => [id, litres]));
  const deliveries = trips.flatMap(({ stops }) => stops.flatMap((stop) => stop.deliveries));
  const inPlan = (await loadPlan(DAY, "fuel")).plan.routes.flatMap((route) =>
    route.trips.flatMap(({ stops }) => stops.flatMap(({ drops }) => drops)),
  );
  const onTheRoad = new Set(
    trips.flatMap(({ state, stops }) =>
      state === "planned" ? [] : stops.flatMap((stop) => stop.deliveries.map(({ order }) => order)),
    ),
  );
  for (const order of onTheRoad) {
    const delivered = tally.litres("delivered", (fact) => fact.order === order);
    const total = (items, part) => sum(items, (item) => (item.order === order ? (item[part] ?? 0) : 0));
    expect([total(deliveries, "delivered"), total(inPlan, "actualLitres")], `${where}: reports show`).toEqual([
      delivered,
      delivered,
    ]);
    expect(total(deliveries, "due"), `${where}: nothing is sent twice`).toBeLessThanOrEqual(
      Math.max(0, (ordered.get(order) ?? 0) - delivered) + 2,
    );
  }
  for (const { id, accounts } of trips.filter((trip) => trip.accounts.length > 0 && tally.loads.has(trip.id))) {
    const gone =
      tally.litres("delivered", ({ trip }) => trip === id) + tally.litres("returned", ({ trip }) => trip === id);
    const rest = sum(accounts, ({ due, aboard }) => due + aboard);
    expect(Math.abs(gone + rest - tally.loads.get(id)), `${where}: no litre is lost`).toBeLessThanOrEqual(2);
  }
  const reported = [...tally.delivered.values()].map(({ trip }) => trip);
  expect(
    trips.map(({ id }) => id),
    `${where}: no trip is lost`,
  ).toEqual(expect.arrayContaining(reported));
  return facts;
}

test.each(SEEDS)("every accepted fact is there once, and no litre is sent twice or lost (seed %i)", async (seed) => {
  const problem = await storeDay(DAY, COMPANY);
  await savePlan(DAY, {
    problem,
    plan: await solve(problem, { iterations: 50, reasons: false }),
    baseRevision: null,
    by: "Ana",
  });
  const [random, tally, seen] = [new Random(seed), new Tally(), { kinds: new Set(), refused: [], faults: [] }];
  const consoles = [];
  for (const name of ["Ana", "Ben", "Cai"]) consoles.push(await openConsole(name, random, tally, seen));

  let facts = [];
  for (let step = 0; step < STEPS; step++) {
    await consoles[Math.floor(random.between(0, consoles.length))].act();
    facts = await check(tally, facts, `step ${step}`);
  }
  for (const each of consoles) await each.flush();
  const { trips } = await progressOf(DAY);
  const closing = [...factsOfSheet(trips, allAsPlanned(trips, BLANK_SHEET)), { kind: "closed" }].map((fact, index) => ({
    ...fact,
    key: `last ${index}`,
  }));
  await check(tally, facts, "with every answer in");
  expect(seen.faults).toEqual([]);
  expect(seen.kinds).toContain("delivered");

  // "As planned" is refused where reports have already used up the load, and then someone has to look.
  const refusal = await reportFacts(DAY, closing, "Ana").then(
    () => undefined,
    (error) => error,
  );
  if (refusal) return expect(refusal.message).toContain("cannot have delivered");
  for (const fact of closing) tally.note(fact);
  await check(tally, facts, "closed");
  expect((await loadPlan(DAY, "fuel")).figures.fuel.confirmed).toMatchObject({
    dueStops: 0,
    litres: tally.litres("delivered", () => true),
  });
});
