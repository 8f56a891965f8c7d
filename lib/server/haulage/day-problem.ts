import type { HaulageProblem } from "../../domain/model/haulage";
import { type HaulageSiteRecord, taskOn } from "../../domain/model/haulage-records";
import { parseProblem } from "../../domain/model/problem";
import type { Site } from "../../domain/model/site";
import { listText, nameOf } from "../../domain/model/words";
import { db, type Transaction } from "../db/client";
import { present } from "../db/rows";
import { HttpError } from "../http/http-error";
import { travelFor } from "../travel/travel-for";
import { containerJobsOn } from "./jobs";
import { listHaulageSites } from "./sites";
import { listTractors } from "./tractors";

function toSite({ id, name, lat, lon, x, y, stopMinutes, open, trailers }: HaulageSiteRecord): Site {
  return { id, name, ...present({ lat, lon, x, y, stopMinutes, open, trailers }) };
}

export async function allHaulageSites(tx: Transaction = db()): Promise<Site[]> {
  return (await listHaulageSites(tx)).map(toSite);
}

/** Straight distances need every site on the map, or every site on the grid. */
function checkPlaced(sites: Site[]): void {
  const onMap = sites.some(({ lat }) => lat !== undefined);
  const unplaced = sites.filter((site) => (onMap ? site.lat : site.x) === undefined).map(nameOf);
  if (unplaced.length > 0) throw new HttpError(409, `Place ${listText(unplaced)} on the map first, under Sites.`);
}

/** The problem that a day's jobs pose. It has the exchange points, and the other sites that the day uses. */
export async function haulageProblemOf(day: string, tx: Transaction = db()): Promise<HaulageProblem> {
  // Jobs and tractors are read before their sites, so that a site added meanwhile is there too.
  const jobs = await containerJobsOn(day, tx);
  const tractors = (await listTractors(tx)).filter(({ inService }) => inService);
  const records = await listHaulageSites(tx);

  const byId = new Map(records.map((site) => [site.id, site]));
  const tasks = jobs.flatMap((job) => taskOn(day, job, byId) ?? []);
  const trucks = tractors.map(({ id, name, terminal, shift, returns, cost }) => ({
    id,
    name,
    terminal,
    shift,
    returns,
    cost,
  }));
  const used = new Set([...trucks.map(({ terminal }) => terminal), ...tasks.flatMap(({ from, to }) => [from, to])]);
  const sites = records.filter(({ id, trailers }) => trailers || used.has(id)).map(toSite);
  const travel = await travelFor(sites);
  if (travel.kind === "straight") checkPlaced(sites);
  // Checked as a file would be, which holds the day to the limits, and gives it the form in which it is saved.
  return parseProblem({ version: 1, kind: "haulage", name: day, sites, travel, trucks, tasks }) as HaulageProblem;
}
