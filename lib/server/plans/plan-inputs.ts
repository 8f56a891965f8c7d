import { createHash } from "node:crypto";
import { promisify } from "node:util";
import { gunzip, gzip } from "node:zlib";
import type { Problem } from "../../domain/model/problem";
import type { Travel } from "../../domain/model/site";
import type { Transaction } from "../db/client";

export interface InputIds {
  problemId: string;
  travelId: string;
}

export const hashOf = (...texts: string[]) =>
  texts.reduce((hash, text) => hash.update(text).update("\n"), createHash("sha256")).digest("base64url");

/** The quickest level: a plan is saved after every edit, and the higher ones gain little on figures. */
export const pack = async (json: string) => new Uint8Array(await promisify(gzip)(json, { level: 1 }));

/** What was stored was checked before, so it is not checked again. */
export const unpack = async <Content>(bytes: Uint8Array): Promise<Content> =>
  JSON.parse((await promisify(gunzip)(bytes)).toString());

/** Stores a problem unless it is there. `owner` keeps days apart, so that one day's lock covers all that it uses. */
export async function storeProblem(tx: Transaction, owner: string, { travel, ...rest }: Problem): Promise<InputIds> {
  const store = async (part: unknown) => {
    const json = JSON.stringify(part);
    const id = hashOf(owner, json);
    if ((await tx.planInput.count({ where: { id } })) === 0)
      await tx.planInput.create({ data: { id, content: await pack(json) }, select: { id: true } });
    return id;
  };
  return { problemId: await store(rest), travelId: await store(travel) };
}

const REMEMBERED_MS = 60_000;
/** Every report on a running day needs its problem, which can be large. The ids are hashes, so it is never stale. */
let last: { ids: string; problem: Problem; forget: NodeJS.Timeout } | undefined;

export async function readProblem(tx: Transaction, { problemId, travelId }: InputIds): Promise<Problem> {
  const ids = `${problemId} ${travelId}`;
  if (last?.ids === ids) return last.problem;
  const read = async <Part>(id: string) =>
    unpack<Part>((await tx.planInput.findUniqueOrThrow({ where: { id } })).content);
  const problem = { ...(await read<Problem>(problemId)), travel: await read<Travel>(travelId) };
  clearTimeout(last?.forget);
  const forget = setTimeout(() => {
    last = undefined;
  }, REMEMBERED_MS).unref();
  last = { ids, problem, forget };
  return problem;
}

/** Removes those of these inputs that no plan or version uses any more. */
export async function releaseInputs(tx: Transaction, users: InputIds[]): Promise<void> {
  const unused = { none: {} };
  await tx.planInput.deleteMany({
    where: {
      id: { in: users.flatMap(({ problemId, travelId }) => [problemId, travelId]) },
      plansAsProblem: unused,
      plansAsTravel: unused,
      versionsAsProblem: unused,
      versionsAsTravel: unused,
      replacedAsProblem: unused,
      replacedAsTravel: unused,
    },
  });
}
