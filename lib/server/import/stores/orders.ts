import { dateToDay } from "../../../domain/model/calendar";
import { amountText, isUnusual, QUANTITIES, usualText } from "../../../domain/model/numbers";
import {
  isRegular,
  type OrderInput,
  type OrderRecord,
  orderUploadSchema,
  termsOf,
} from "../../../domain/model/order-book";
import { ORDER_FIELDS } from "../../../domain/model/order-fields";
import { compareNames } from "../../../domain/model/station-labels";
import { countText, listText, litresText } from "../../../domain/model/words";
import type { Named } from "../../../files/import/names";
import { quoted } from "../../../files/import/plain-words";
import type { Change } from "../../../files/import/preview";
import { type Lined, withoutRepeats } from "../../../files/import/table";
import { type OrderRow, ordersTable } from "../../../files/import/tables/orders";
import { previewUpload, uploadOrders } from "../../orders/order-upload";
import { ordersOfDay } from "../../orders/orders";
import {
  type Cells,
  changeOf,
  checked,
  columnsByPath,
  fieldCells,
  type ImportContext,
  keepingAbsent,
  positionOf,
  sheetOf,
  type TableStore,
  usableRows,
  windowCells,
} from "../store";
import { byId, namedStations, productNames, productReferences, stationReferences } from "./references";

const COLUMNS_OF = { ...columnsByPath(ORDER_FIELDS), window: ["earliest", "latest", "window"] };
const ACTIONS = { added: "add", changed: "change", removed: "remove", unchanged: "same" } as const;

/** Nothing else tells an urgent or carried order from the regular one, so its id stands in for a missing reference. */
const identified = (order: OrderRecord) =>
  isRegular(order) ? order : { ...order, reference: order.reference ?? order.id };

function cellsOf(order: OrderInput, stations: Map<string, Named>, products: Map<string, string>): Cells {
  const { day, litres, reference, window } = order;
  const station = stations.get(order.station);
  return {
    ...{ day, litres, reference },
    station: station?.label,
    stationId: station?.code,
    product: products.get(order.product),
    ...fieldCells(ORDER_FIELDS, termsOf(order)),
    ...windowCells(window),
    window: window && window.earliest === undefined && window.latest === undefined ? "any time" : undefined,
  };
}

/**
 * A stored reference stands for one order. A number that the file gives to several products gets the product added.
 * One that belongs to another day is dropped unless the file has dates, so that last week's file cannot move last
 * week's orders.
 */
async function withOwnReferences(
  rows: Lined<OrderInput>[],
  products: Map<string, string>,
  { tx, review }: ImportContext,
) {
  const withProduct = ({ reference, product }: OrderInput) => `${reference}/${products.get(product)}`;
  const referenced = rows.map(({ row }) => row).filter((row) => row.reference !== undefined);
  const wanted = referenced.flatMap((row) => [row.reference, withProduct(row)]);
  const found = await tx.$queryRaw<{ reference: string; productId: string; day: Date }[]>`
    SELECT "reference", "productId", "day" FROM "Order" WHERE "reference" = ANY(${wanted}::text[])`;
  const stored = new Map<string | undefined, (typeof found)[number]>(found.map((order) => [order.reference, order]));
  const uses = new Map<string | undefined, number>();
  for (const { reference } of referenced) uses.set(reference, (uses.get(reference) ?? 0) + 1);

  const renamed = rows.map(({ line, row }) => {
    if (row.reference === undefined) return { line, row };
    const holder = stored.get(row.reference);
    const isItsOwn = holder ? holder.productId === row.product : uses.get(row.reference) === 1;
    const reference = isItsOwn && !stored.has(withProduct(row)) ? row.reference : withProduct(row);
    const storedDay = stored.get(reference)?.day;
    const isOfAnotherDay = storedDay !== undefined && dateToDay(storedDay) !== row.day && !review.has("day");
    return { line, row: { ...row, reference: isOfAnotherDay ? undefined : reference } };
  });
  return withoutRepeats(
    renamed,
    review,
    (row) => row.reference,
    (row) => `Order ${quoted(row.reference ?? "")}`,
  );
}

export const ordersStore: TableStore<OrderRow> = {
  table: ordersTable,
  permission: "orders",

  async compare(rows, context) {
    const { tx, by, review } = context;
    const { stations, find: findStation } = await stationReferences(context);
    const { products, find: findProduct, keep } = await productReferences(context);
    const named = usableRows(rows, review, ({ stationId, day = context.day, ...row }, line) => {
      const station = findStation({ station: row.station, stationId }, line);
      return { ...row, day, station, product: findProduct(row.product, line) };
    });
    const days = [...new Set(named.map(({ row }) => row.day))].sort();
    const read = await withOwnReferences(named, products, context);
    const found = await previewUpload(
      read.map(({ row }) => row),
      tx,
    );
    const withStored = read.map(({ line, row }, index) => ({ line, row: { read: row, before: found[index].before } }));
    const orders = usableRows(withStored, review, ({ read, before }) =>
      checked(orderUploadSchema, keepingAbsent(read, before, COLUMNS_OF, review)),
    );
    const inputs = orders.map(({ row }) => row);
    const outcomes = await previewUpload(inputs, tx);

    const cells = (order: OrderInput) => cellsOf(order, stations, products);
    const changes = orders.map(({ line, row }, index): Change => {
      const { outcome, before } = outcomes[index];
      const after = { ...row, reference: row.reference ?? before?.reference };
      const evident = [
        "station",
        "stationId",
        "product",
        days.length === 1 && "day",
        after.priority !== "high" && after.priority !== "critical" && "priority",
      ];
      const { detail } = changeOf(
        ordersTable,
        before && cells(before.id === row.reference ? identified(before) : before),
        cells(after),
        evident.filter((key) => key !== false),
      );
      const station = stations.get(row.station);
      return {
        line,
        action: ACTIONS[outcome],
        name: `${station?.label} · ${products.get(row.product)}`,
        detail,
        position: positionOf(station),
      };
    });
    const wanted = inputs.filter(({ litres }) => litres > 0);
    if (wanted.length > 0) {
      const total = wanted.reduce((sum, { litres }) => sum + litres, 0);
      review.note(`${countText(wanted.length, "order")} for ${litresText(total)}, on ${listText(days)}.`);
    }
    const at = ({ station, product }: OrderInput) => `${stations.get(station)?.label}, ${products.get(product)}`;
    const doubled = outcomes.flatMap(({ beside }) => (beside ? `${at(beside)} (${litresText(beside.litres)})` : []));
    if (doubled.length > 0) {
      review.note(
        `These have an order without a number already, and the file's comes on top of it: ${listText(doubled, 10)}. If it is the same order, remove the one that is there first.`,
      );
    }
    const unusual = orders.filter(({ row }) => isUnusual(row.litres, QUANTITIES.load));
    if (unusual.length > 0) {
      const amounts = unusual.map(({ line, row }) => `${amountText(row.litres, QUANTITIES.load)} on line ${line}`);
      review.note(`Check ${listText(amounts, 10)}. ${usualText(QUANTITIES.load)}`);
    }
    const saveProducts = keep(inputs.map(({ product }) => product));
    return {
      changes,
      async save() {
        await saveProducts();
        await uploadOrders(inputs, { by, source: "imported" }, tx);
      },
    };
  },

  async exportRows({ tx, day }) {
    const [stations, products] = [byId(await namedStations(tx)), await productNames(tx)];
    const records = (await ordersOfDay(day, tx)).map((order) => cellsOf(identified(order), stations, products));
    const nameOf = ({ station, product }: Cells) => `${station} ${product}`;
    return sheetOf(
      ordersTable,
      records.sort((a, b) => compareNames(nameOf(a), nameOf(b))),
    );
  },
};
