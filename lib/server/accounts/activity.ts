import type { Activity } from "../../domain/access/records";
import {
  type Difference,
  describeDifference,
  describeValue,
  differencesOf,
  isPlain,
  isVisible,
} from "../../domain/model/differences";
import type { Page } from "../../domain/model/paging";
import { METRIC, writtenIn } from "../../domain/model/units";
import { countText } from "../../domain/model/words";
import { db } from "../db/client";
import { log } from "../system/log";
import { nameOfSubject, subjectAt } from "./subjects";

const LONGEST_DETAIL = 500;
const asSubject = (value: unknown) => (isPlain(value) ? value : {});

const LONGEST_WORDING = 4000;

/** What a change's detail is made from. It is kept, so that it can be read in any units. */
type Wording = { differences: Difference[]; isEdit: boolean; remarks?: string[] };

const detailOf = ({ differences, isEdit, remarks = [] }: Wording) =>
  [...differences.map(isEdit ? describeDifference : describeValue), ...remarks].join("; ").slice(0, LONGEST_DETAIL);

/** Readings, suggested orders and cells of the grid come many at a time. One alone is named. */
async function describeList(list: unknown[], day?: string): Promise<{ subject: string } & Wording> {
  if (list.length !== 1)
    return {
      subject: day ?? "",
      differences: [],
      isEdit: false,
      remarks: [writtenIn(METRIC, () => countText(list.length, "line"))],
    };
  const line = asSubject(list[0]);
  const tank = line.tank ? await subjectAt(`/api/tanks/${encodeURIComponent(String(line.tank))}`) : undefined;
  const isEdit = "terms" in line;
  const differences = isEdit
    ? differencesOf(asSubject(line.seen), asSubject(line.terms))
    : differencesOf({}, { litres: line.litres });
  return { subject: await nameOfSubject({ day, ...(tank ?? line) }), differences, isEdit };
}

/** Looks at what a request is about to change. The function that it gives records the change, once it is made. */
export async function watchChange({ method, url }: Request, body: unknown) {
  const path = new URL(url).pathname;
  const request = `${method} ${path}`;
  const before = await subjectAt(path);

  async function describe(given: unknown) {
    const answer = asSubject(given);
    const results: unknown[] = Array.isArray(given) ? given : [];
    const day = /^\/api\/days\/([^/]+)/.exec(path)?.[1];
    const list = Array.isArray(body) ? body : asSubject(body).edits;
    // An edit that met a conflict changed nothing.
    if (Array.isArray(list) && !before)
      return describeList(
        list.filter((_, index) => asSubject(results[index]).saved !== false),
        day,
      );
    const subject = await nameOfSubject({ day, ...(before ?? answer) });
    const isEdit = before && ["PUT", "PATCH"].includes(method);
    const after = isEdit && ("revision" in answer || "updatedAt" in answer ? answer : await subjectAt(path));
    const { role, litres, counts, added, changed, retired } = answer;
    const differences = after
      ? differencesOf(before, after)
      : differencesOf({}, { role, litres, ...asSubject(counts), added, changed, retired });
    const remarks: string[] = [];
    if (isEdit && asSubject(body).password) remarks.push("New password");
    if (isEdit && asSubject(body).key) remarks.push("New key");
    return {
      subject,
      differences: writtenIn(METRIC, () => differences.filter(isVisible)),
      isEdit: Boolean(after),
      remarks,
    };
  }

  return async (by: string, action: string, answer: unknown) => {
    try {
      const { subject, ...wording } = await describe(answer);
      const detail = writtenIn(METRIC, () => detailOf(wording));
      const json = JSON.stringify(wording);
      const kept = wording.differences.length > 0 && json.length <= LONGEST_WORDING ? json : null;
      // Prisma's own method would put a transaction round it, which is two more trips for every change.
      await db().$executeRaw`
        INSERT INTO "Activity" (by, action, request, subject, detail, wording)
        VALUES (${by}, ${action}, ${request}, ${subject}, ${detail}, ${kept})`;
    } catch (error) {
      // The change itself is already made, so this does not fail the request.
      log.error({ by, action, request, cause: String(error) }, "A change was made but not recorded");
    }
  };
}

export async function listActivity({ limit, offset }: { limit: number; offset: number }): Promise<Page<Activity>> {
  const rows = await db().activity.findMany({ orderBy: { id: "desc" }, take: limit, skip: offset });
  const items = rows.map(({ wording, at, detail, ...row }) => ({
    ...row,
    at: at.toISOString(),
    detail: wording ? detailOf(JSON.parse(wording)) : detail,
  }));
  return { items, total: await db().activity.count() };
}
