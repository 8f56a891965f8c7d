import type { HaulageProblem, Task } from "../../domain/model/haulage";
import {
  type MoveKind,
  type SiteKind,
  TASK_TYPES,
  TRAILER_SIZES,
  trailerTerms,
} from "../../domain/model/haulage-task-types";
import { straightKm } from "../../domain/model/roads";
import type { Period, Site } from "../../domain/model/site";
import { Random } from "../search/random";

// The 28 cases of Tan, Chew and Lee (2006), which the paper describes but does not publish.

export const STUDY_GROUPS = ["NORM", "TEPC", "LTTC"] as const;

export interface StudyCase {
  name: string;
  group: (typeof STUDY_GROUPS)[number];
  tasks: number;
  /** NORM draws each exchange point's trailers from a pair; the others share a total among some points. */
  trailers: { eachOneOf: [number, number] } | { total: number; points: number[] };
}

const ALLOCATIONS = {
  5: [0, 1, 2, 3, 4],
  "1a": [0],
  "1b": [1],
  "1c": [2],
  "1d": [3],
  "1e": [4],
  "3a": [0, 2, 4],
  "3b": [0, 1, 3],
};

const allocationCases = (group: StudyCase["group"], prefix: string, total: number): StudyCase[] =>
  Object.entries(ALLOCATIONS).map(([suffix, points]) => ({
    name: `test_132_${prefix}${suffix}`,
    group,
    tasks: 132,
    trailers: { total, points },
  }));

export const STUDY_CASES: StudyCase[] = [
  ...[100, 112, 120, 132].flatMap((tasks) =>
    [1, 2, 3].map(
      (least): StudyCase => ({
        name: `test_${tasks}_${least}_${least + 1}`,
        group: "NORM",
        tasks,
        trailers: { eachOneOf: [least, least + 1] },
      }),
    ),
  ),
  ...allocationCases("TEPC", "tep", 30),
  ...allocationCases("LTTC", "ltt", 10),
];

const GRID = 120;
const SCALE = 0.5;
const SITE_COUNTS: Record<SiteKind, number> = { port: 1, depot: 3, exchange: 5, customer: 80 };
const HANDLING_MINUTES = 10;
const WORKING_DAY: Period = [480, 1200];
const TRUCKS = 35;

// The paper gives none of the following.
/** At this speed a truck that takes tasks as they come does about three a day, as in the paper. */
const SPEED_KMH = 22;
const TIGHT_WINDOW_MINUTES = 180;
/** A carrier asks a sum that depends on the kind of job, and a rate for the loaded distance. */
const CARRIER_CALL_OUT = { import: 25, export: 25, empty: 10 };
const CARRIER_PER_KM = 1.2;

function drawMap(random: Random): Record<SiteKind, Site[]> {
  const draw = (kind: SiteKind, prefix: string) =>
    Array.from({ length: SITE_COUNTS[kind] }, (_, index) => ({
      id: `${prefix}${index + 1}`,
      x: random.below(GRID + 1),
      y: random.below(GRID + 1),
      stopMinutes: HANDLING_MINUTES,
    }));
  return {
    port: draw("port", "port"),
    depot: draw("depot", "depot"),
    exchange: draw("exchange", "TEP"),
    customer: draw("customer", "C"),
  };
}

function drawTask(id: string, move: MoveKind, map: Record<SiteKind, Site[]>, random: Random): Task {
  const from = random.pick(map[move.from]);
  const to = random.pick(move.to.flatMap((kind) => map[kind]).filter((site) => site !== from));
  // A laden container has an appointment at the port. The other moves have the whole day.
  const opens = WORKING_DAY[0] + 30 * random.below(13);
  const isImport = move.job === "import" && move.leg === 0;
  const isExport = move.job === "export" && move.leg === 1;
  return {
    id,
    from: from.id,
    to: to.id,
    ...trailerTerms(move, random.pick(TRAILER_SIZES)),
    pickup: isImport ? [opens, opens + TIGHT_WINDOW_MINUTES] : WORKING_DAY,
    delivery: isExport ? [opens + TIGHT_WINDOW_MINUTES, opens + 2 * TIGHT_WINDOW_MINUTES] : WORKING_DAY,
    outsourcePrice: Math.round(CARRIER_CALL_OUT[move.job] + CARRIER_PER_KM * SCALE * straightKm(from, to)),
  };
}

function trailersAt(point: number, { trailers }: StudyCase, random: Random): number {
  if ("eachOneOf" in trailers) return random.pick(trailers.eachOneOf);
  const place = trailers.points.indexOf(point);
  return place < 0 ? 0 : Math.ceil((trailers.total - place) / trailers.points.length);
}

/** One of the cases. With one seed, all cases share a map, and those of one size share their tasks. */
export function generateStudyCase(study: StudyCase, seed = 1): HaulageProblem {
  const random = new Random(seed);
  const map = drawMap(random);
  const tasks = Array.from({ length: study.tasks }, (_, index) =>
    drawTask(`J${index + 1}`, random.pick(TASK_TYPES), map, random),
  );
  let dealt = 0;
  map.exchange.forEach((site, point) => {
    const trailers = { 20: 0, 40: 0 };
    for (let left = trailersAt(point, study, random); left > 0; left--) trailers[TRAILER_SIZES[dealt++ % 2]]++;
    Object.assign(site, { trailers, open: [WORKING_DAY] });
  });
  return {
    version: 1,
    kind: "haulage",
    name: study.name,
    sites: Object.values(map).flat(),
    travel: { kind: "straight", detour: SCALE, speedKmh: SPEED_KMH },
    trucks: Array.from({ length: TRUCKS }, (_, index) => ({
      id: `T${index + 1}`,
      terminal: map.depot[0].id,
      shift: WORKING_DAY,
    })),
    tasks,
  };
}
