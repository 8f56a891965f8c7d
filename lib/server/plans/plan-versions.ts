import { evaluate } from "../../domain/evaluate";
import { shortStations } from "../../domain/evaluate/figures";
import { dateToDay, dayToDate } from "../../domain/model/calendar";
import type { Kind, Plan } from "../../domain/model/problem";
import type { PlanFigures, PlanInfo, PublishedDay, Version, VersionInfo } from "../../domain/model/saved-plan";
import { countText } from "../../domain/model/words";
import { db, type Transaction } from "../db/client";
import type { PlanVersion } from "../db/generated/client";
import { HttpError } from "../http/http-error";
import { checkNotSentTwice } from "../orders/carry-over";
import { refuseIfClosed } from "../progress/closed-days";
import { overfillsOf } from "../tanks/overfills";
import { readProblem, unpack } from "./plan-inputs";
import { daysWithin, loadPlan, type PlanFilter, planAt, savePlan, withPlanLock } from "./plans";

const omit = { content: true } as const;

function infoOf(row: Omit<PlanVersion, "content">): VersionInfo {
  const { kind, number, distances, note, publishedBy } = row;
  return {
    day: dateToDay(row.day),
    kind,
    number,
    figures: row.figures as PlanFigures,
    shortAt: row.shortAt as VersionInfo["shortAt"],
    distances,
    note,
    publishedAt: row.publishedAt.toISOString(),
    publishedBy,
  };
}

interface Change {
  kind: Kind;
  /** The revision of the working plan that the caller is looking at. */
  revision: string;
  by: string;
}

/** Freezes the working plan as the next version. Publishing again with nothing changed returns the same version. */
export function publishPlan(day: string, change: Change & { note?: string; at?: Date }, outer?: Transaction) {
  const { kind, note = "" } = change;
  return withPlanLock(day, kind, outer, async (tx): Promise<VersionInfo> => {
    await planAt(tx, day, kind, change.revision);
    const key = { day: dayToDate(day), kind };
    const row = await tx.plan.findUniqueOrThrow({ where: { day_kind: key } });
    const latest = await tx.planVersion.findFirst({ where: key, orderBy: { number: "desc" }, omit });
    if (latest?.fingerprint === row.fingerprint) return infoOf(latest);
    if (kind === "fuel") await refuseIfClosed(tx, [day]);

    const problem = await readProblem(tx, row);
    const plan = await unpack<Plan>(row.content);
    const evaluation = evaluate(problem, plan);
    const overfills =
      problem.kind === "fuel" && plan.kind === "fuel"
        ? await overfillsOf(day, problem, plan, tx, change.at?.getTime())
        : [];
    const broken = [
      ...evaluation.broken,
      ...overfills.map(({ message, truck, station, cut }) => ({
        rule: "safe-fill",
        message,
        truck,
        station,
        order: cut.order,
      })),
    ];
    if (broken.length > 0) {
      const why = `This plan breaks ${countText(broken.length, "rule")}, so it cannot be published. ${broken[0].message}`;
      throw new HttpError(422, why, { broken });
    }
    if (kind === "fuel") await checkNotSentTwice(day, tx);
    const { problemId, travelId, content, fingerprint, distances } = row;
    const data = {
      ...key,
      ...{ problemId, travelId, content, fingerprint, distances, note },
      number: (latest?.number ?? 0) + 1,
      figures: row.figures as PlanFigures,
      shortAt: shortStations(problem, evaluation),
      publishedAt: change.at ?? new Date(),
      publishedBy: change.by,
    };
    return infoOf(await tx.planVersion.create({ data, omit }));
  });
}

/** The latest first. */
export async function listVersions(day: string, kind: Kind, tx: Transaction = db()): Promise<VersionInfo[]> {
  const where = { day: dayToDate(day), kind };
  return (await tx.planVersion.findMany({ where, orderBy: { number: "desc" }, omit })).map(infoOf);
}

export async function loadVersion<K extends Kind>(day: string, kind: K, number: number, tx: Transaction = db()) {
  const row = await tx.planVersion.findUnique({ where: { day_kind_number: { day: dayToDate(day), kind, number } } });
  if (!row) throw new HttpError(404, `The plan for ${day} has no version ${number}.`);
  return { ...infoOf(row), problem: await readProblem(tx, row), plan: await unpack(row.content) } as Version<K>;
}

/** A published version if `number` is given, or else the working plan. */
export async function loadSolved<K extends Kind>(day: string, kind: K, number?: number) {
  const solved = number === undefined ? await loadPlan(day, kind) : await loadVersion(day, kind, number);
  if (!solved) throw new HttpError(404, `There is no plan for ${day}.`);
  return solved;
}

/** Makes a version the working plan again, with the problem that it solved. */
export function restoreVersion(day: string, number: number, { kind, revision, by }: Change): Promise<PlanInfo> {
  return withPlanLock(day, kind, undefined, async (tx) => {
    const { problem, plan } = await loadVersion(day, kind, number, tx);
    return savePlan(day, { problem, plan, baseRevision: revision, by, marks: "ignore" }, tx);
  });
}

/** The latest version of each published day, the earliest day first. */
export async function publishedDays(filter: PlanFilter = {}, tx: Transaction = db()): Promise<PublishedDay[]> {
  const where = { kind: filter.kind ?? "fuel", day: daysWithin(filter) };
  const rows = await tx.planVersion.findMany({
    where,
    orderBy: [{ day: "asc" }, { number: "desc" }],
    distinct: ["day"],
    omit,
  });
  const working = await tx.plan.findMany({ where, select: { day: true, figures: true } });
  const figuresOn = new Map(working.map(({ day, figures }) => [dateToDay(day), figures as PlanFigures]));
  return rows.map(infoOf).map((version) => {
    const figures = figuresOn.get(version.day);
    const day = { ...version, asPublished: version.figures, confirmed: figures?.fuel?.confirmed };
    return figures?.fuel?.reported ? { ...day, figures, shortAt: figures.fuel.reported.shortAt } : day;
  });
}
