import { addDays, daysBetween } from "../../../domain/model/calendar";
import {
  type ContainerJobInput,
  containerJobInputSchema,
  JOB_KIND_NAMES,
  misplacedEnd,
  USUAL_DAYS_AT_CUSTOMER,
} from "../../../domain/model/haulage-records";
import type { Period } from "../../../domain/model/site";
import { type JobRow, jobsTable } from "../../../files/import/haulage/jobs-table";
import { nameKey } from "../../../files/import/plain-words";
import { RowError } from "../../../files/import/table";
import { containerJobsCalled, containerJobsOn, saveContainerJobs } from "../../haulage/jobs";
import { listHaulageSites } from "../../haulage/sites";
import {
  type Cells,
  changeOf,
  checked,
  keepingAbsent,
  periodsCell,
  sheetOf,
  type TableStore,
  usableRows,
} from "../store";

const KEPT_IF_ABSENT = ["day", "pickup", "delivery", "ownCost", "pickup2", "delivery2", "price2", "ownCost2"];
const COLUMNS_OF = Object.fromEntries(KEPT_IF_ABSENT.map((key) => [key, [key]]));

function rowOf({ reference, kind, size, legs }: ContainerJobInput): JobRow {
  const [{ day, from, to, pickup, delivery, outsourcePrice: price, ownCost }] = legs;
  const row = { reference, kind, size, day, from, to, pickup, delivery, price, ownCost };
  const second = legs.at(1);
  if (!second) return row;
  const { day: day2, pickup: pickup2, delivery: delivery2, outsourcePrice: price2, ownCost: ownCost2 } = second;
  return { ...row, customer: to, to: second.to, day2, pickup2, delivery2, price2, ownCost2 };
}

/** A second leg with no date or price of its own follows after `stay` days, at the first leg's price. */
function jobOf(row: JobRow & { day: string }, stay: number): ContainerJobInput {
  const { reference, kind, size, day, from, customer, to, pickup, delivery, price, ownCost } = row;
  const first = { day, from, to: customer ?? to, pickup, delivery, ownCost, outsourcePrice: price };
  if (customer === undefined) return checked(containerJobInputSchema, { reference, kind, size, legs: [first] });
  const { day2 = addDays(day, stay), pickup2, delivery2, ownCost2, price2 = price } = row;
  if (day2 <= day) throw new RowError(`The second leg, on ${day2}, must be later than the first, on ${day}`);
  const second = {
    day: day2,
    from: customer,
    to,
    pickup: pickup2,
    delivery: delivery2,
    ownCost: ownCost2,
    outsourcePrice: price2,
  };
  return checked(containerJobInputSchema, { reference, kind, size, legs: [first, second] });
}

function cellsOf(job: ContainerJobInput, sites: Map<string, { name: string }>): Cells {
  const row = rowOf(job);
  const windowCell = (window?: Period) => window && periodsCell([window]);
  return {
    ...row,
    kind: JOB_KIND_NAMES[row.kind],
    from: sites.get(row.from)?.name,
    customer: sites.get(row.customer ?? "")?.name,
    to: sites.get(row.to)?.name,
    pickup: windowCell(row.pickup),
    delivery: windowCell(row.delivery),
    pickup2: windowCell(row.pickup2),
    delivery2: windowCell(row.delivery2),
  };
}

export const containerJobsStore: TableStore<JobRow> = {
  table: jobsTable,
  permission: "orders",

  async compare(rows, { tx, by, day, names, review }) {
    const namesakes = await containerJobsCalled(
      rows.map(({ row }) => row.reference),
      tx,
    );
    const stored = new Map(namesakes.map((job) => [nameKey(job.reference), job]));
    const records = await listHaulageSites(tx);
    const sites = new Map(records.map((site) => [site.id, site]));
    const findSite = names.finder(
      "site",
      records.map(({ id, name }) => ({ id, name, label: name })),
    );

    const compared = usableRows(rows, review, (read, line) => {
      const before = stored.get(nameKey(read.reference));
      const row = keepingAbsent(read, before && rowOf(before), COLUMNS_OF, review);
      const keepsStay = before?.legs.length === 2 && !review.has("day2");
      const job = jobOf(
        {
          ...row,
          reference: before?.reference ?? row.reference,
          day: row.day ?? day,
          from: findSite(row.from, line),
          customer: row.customer && findSite(row.customer, line),
          to: findSite(row.to, line),
        },
        keepsStay ? daysBetween(before.legs[0].day, before.legs[1].day) : USUAL_DAYS_AT_CUSTOMER,
      );
      const fault = misplacedEnd(job, sites);
      if (fault) throw new RowError(fault.message);
      const change = changeOf(jobsTable, before && cellsOf(before, sites), cellsOf(job, sites), ["reference"]);
      return { job: { ...job, id: before?.id }, change: { line, name: job.reference, ...change } };
    }).map(({ row }) => row);

    const changed = compared.filter(({ change }) => change.action !== "same").map(({ job }) => job);
    return { changes: compared.map(({ change }) => change), save: () => saveContainerJobs(changed, by, tx) };
  },

  async exportRows({ tx, day }) {
    const sites = new Map((await listHaulageSites(tx)).map((site) => [site.id, site]));
    return sheetOf(
      jobsTable,
      (await containerJobsOn(day, tx)).map((job) => cellsOf(job, sites)),
    );
  },
};
