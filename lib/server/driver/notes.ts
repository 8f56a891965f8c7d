import type { DeliveryNote, NoteContent, NoteInfo } from "../../domain/driver/note";
import { MOST_IMAGE_BYTES, type Proof, type ReportOf } from "../../domain/driver/report";
import { dateToDay, dayToDate } from "../../domain/model/calendar";
import type { Fact } from "../../domain/progress/fact";
import { found } from "../company/record-checks";
import { db, type Prisma, type Transaction } from "../db/client";
import { newId, present } from "../db/rows";
import { HttpError } from "../http/http-error";
import { saveReadings } from "../tanks/tanks";

const MINUTE_MS = 60_000;
/** How each kind of file begins. Neither can hold a script. */
const FIRST_BYTES: Record<string, string> = { "image/png": "89504e470d0a1a0a", "image/jpeg": "ffd8ff" };

export function checkProof({ kind, image }: Proof) {
  const [head, imageType = ""] = /^data:(image\/(?:png|jpeg));base64,/.exec(image) ?? [];
  const bytes = Buffer.from(image.slice(head?.length), "base64");
  if (!head || !bytes.toString("hex", 0, 8).startsWith(FIRST_BYTES[imageType]))
    throw new HttpError(415, `The ${kind} must be a PNG or JPEG image.`);
  if (bytes.length > MOST_IMAGE_BYTES)
    throw new HttpError(413, `The ${kind} is larger than the limit of ${MOST_IMAGE_BYTES / 1000} kB.`);
  return { proof: kind, image: new Uint8Array(bytes), imageType };
}

/** Keeps a stop's dips as tank readings, and all that was entered as its delivery note. `facts` are its orders'. */
export async function keepNote(
  tx: Transaction,
  report: ReportOf<"delivered">,
  facts: Fact[],
  instant: Date,
): Promise<void> {
  const [{ station = "", truck = "", by }] = facts;
  const { day, trip, stop, dips = [], receivedBy, proof } = report;
  // The record's times are whole minutes, and the two dips must lie either side of the delivery.
  const at = Math.floor(instant.getTime() / MINUTE_MS) * MINUTE_MS;
  const tanks = await tx.tank.findMany({
    where: { id: { in: dips.map(({ tank }) => tank) } },
    include: { product: true },
  });
  if (tanks.some(({ stationId }) => stationId !== station)) throw new HttpError(403, "That tank is not at this stop.");
  // A tank that has been removed since takes no reading, and must not hold up the delivery.
  const taken = dips.filter(
    ({ tank, before, after }) => tanks.some(({ id }) => id === tank) && (before ?? after) !== undefined,
  );
  const readings = taken.flatMap(({ tank, before, after }) => [
    ...(before === undefined ? [] : [{ tank, litres: before, at: new Date(at - MINUTE_MS).toISOString() }]),
    ...(after === undefined ? [] : [{ tank, litres: after, at: new Date(at).toISOString() }]),
  ]);
  if (readings.length > 0) await saveReadings(readings, by, tx);

  const site = await tx.station.findUnique({ where: { id: station } });
  const products = await tx.product.findMany({ select: { id: true, name: true } });
  const orders = await tx.order.findMany({ where: { id: { in: report.orders.map(({ order }) => order) } } });
  const tankNames = new Map(tanks.map(({ id, name, product }) => [id, `${product.name} ${name}`.trim()]));
  const content: NoteContent = {
    station: site?.name || site?.code || station,
    truck: (await tx.truck.findUnique({ where: { id: truck } }))?.name ?? truck,
    driver: by,
    ...present({ code: site?.code, receivedBy }),
    lines: report.orders.map((line, index) => ({
      ...line,
      product: products.find(({ id }) => id === facts[index].product)?.name ?? "",
      ...present({ reference: orders.find(({ id }) => id === line.order)?.reference }),
    })),
    dips: taken.map((dip) => ({ ...dip, tank: tankNames.get(dip.tank) ?? "" })),
  };
  const where = { day: dayToDate(day), trip, stop, truck, station, customer: site?.customerId, at: new Date(at) };
  const data = { id: newId("note"), ...where, content, hasDips: readings.length > 0, ...(proof && checkProof(proof)) };
  await tx.deliveryNote.create({ data, select: { id: true } });
}

/** Oldest first. A stop that was entered again has several. */
export async function listNotes(where: Prisma.DeliveryNoteWhereInput): Promise<NoteInfo[]> {
  const select = { id: true, content: true, proof: true };
  const rows = await db().deliveryNote.findMany({ where, select, orderBy: { createdAt: "asc" } });
  return rows.map(({ id, content, proof }) => ({
    id,
    orders: (content as NoteContent).lines.map(({ order }) => order),
    hasProof: proof !== null,
  }));
}

/** With a `customer`, another's note is as absent as one that never was. */
export async function getNote(id: string, customer?: string): Promise<DeliveryNote> {
  const row = found(await db().deliveryNote.findFirst({ where: { id, customer } }), "delivery note");
  const content = row.content as NoteContent;
  const standing = await db().$queryRaw<{ order: string; litres: number }[]>`
    SELECT "order", "litres" FROM "Fact" fact
    WHERE "day" = ${row.day} AND "kind" = 'delivered' AND "station" = ${row.station}
      AND "content" ->> 'trip' = ${row.trip} AND "content" ->> 'stop' = ${row.stop}
      AND NOT EXISTS (SELECT FROM "Fact" later WHERE later."corrects" = fact."key")`;
  const isCorrected = content.lines.some(
    (line) => !standing.some(({ order, litres }) => order === line.order && litres === line.litres),
  );
  const image = row.image && `data:${row.imageType};base64,${Buffer.from(row.image).toString("base64")}`;
  const proof = image ? { kind: row.proof as Proof["kind"], image } : undefined;
  return { ...content, id, day: dateToDay(row.day), at: row.at.toISOString(), proof, isCorrected };
}
