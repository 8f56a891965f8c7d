import type { JobKind, TrailerSize } from "../../../domain/model/haulage-task-types";
import type { Period } from "../../../domain/model/site";
import { choiceColumn, momentColumn, moneyColumn, periodsColumn, textColumn } from "../columns";
import { nameKey, quoted } from "../plain-words";
import { defineTable, RowError, required, withoutRepeats } from "../table";
import { DATE_WORDS, ID_WORDS } from "../tables/words";

/** A job on one line. The fields that end in 2 are of its second leg, away from the customer. */
export interface JobRow {
  reference: string;
  kind: JobKind;
  size: TrailerSize;
  from: string;
  customer?: string;
  to: string;
  day?: string;
  pickup?: Period;
  delivery?: Period;
  price: number;
  ownCost?: number;
  day2?: string;
  pickup2?: Period;
  delivery2?: Period;
  price2?: number;
  ownCost2?: number;
}

const sizeWords = (size: string, more: string) =>
  [
    size,
    `${size}.0`,
    ...["ft", "feet", "foot", "gp", "dv", "dc", "rf"].flatMap((unit) => [`${size}${unit}`, `${size} ${unit}`]),
    more,
  ].join(", ");

const ofSecondLeg = (words: string) =>
  words
    .split(", ")
    .flatMap((word) => [`second ${word}`, `second leg ${word}`, `${word} 2`, `leg 2 ${word}`, `return ${word}`])
    .join(", ");

const PICKUP_WORDS = "pickup window, pickup, pick up, pickup time, collection window";
const DELIVERY_WORDS = "delivery window, delivery, delivery time, drop window";
const PRICE_WORDS = "carrier price, outsource price, outsourcing price, subcontract price, carrier rate, price, rate";

function oneWindow(label: string, periods?: Period[]): Period | undefined {
  if (periods && periods.length > 1)
    throw new RowError(`${label} has ${periods.length} periods, and can have only one`);
  return periods?.[0];
}

export const jobsTable = defineTable({
  name: "haulage-jobs",
  noun: "container jobs",
  subject: "job, order, container",
  columns: {
    reference: required(
      textColumn({ label: "Reference", words: `job, booking, ${ID_WORDS}`, hints: "container, container no, order" }),
    ),
    kind: required(
      choiceColumn<JobKind>({ label: "Kind", words: "type, direction, move, movement" }, [
        ["import", "import, imp, im, inbound, in"],
        ["export", "export, exp, ex, outbound, out"],
        ["empty", "empty move, empty, mt, repositioning, reposition"],
      ]),
    ),
    size: required(
      choiceColumn<TrailerSize>({ label: "Size", words: "trailer, trailer type, length, feet, ft, equipment" }, [
        ["20", sizeWords("20", "22g1")],
        ["40", sizeWords("40", "40hc, 40 hc, 40hq, 42g1, 45g1")],
      ]),
    ),
    from: required(textColumn({ label: "From", words: "origin, source, start" })),
    customer: textColumn({ label: "Customer", words: "warehouse, client, consignee, shipper, via" }),
    to: required(textColumn({ label: "To", words: "destination, end, return to" })),
    day: momentColumn({ label: "Date", words: `${DATE_WORDS}, first leg date, first date` }),
    pickup: periodsColumn({ label: "Pickup window", words: PICKUP_WORDS }),
    delivery: periodsColumn({ label: "Delivery window", words: DELIVERY_WORDS }),
    price: required(moneyColumn({ label: "Carrier price", words: PRICE_WORDS })),
    ownCost: moneyColumn({ label: "Own cost", words: "internal cost" }),
    day2: momentColumn({ label: "Second leg date", words: ofSecondLeg("date, day") }),
    pickup2: periodsColumn({ label: "Second leg pickup window", words: ofSecondLeg(PICKUP_WORDS) }),
    delivery2: periodsColumn({ label: "Second leg delivery window", words: ofSecondLeg(DELIVERY_WORDS) }),
    price2: moneyColumn({ label: "Second leg carrier price", words: ofSecondLeg(PRICE_WORDS) }),
    ownCost2: moneyColumn({ label: "Second leg own cost", words: ofSecondLeg("own cost, internal cost") }),
  },

  row(values): JobRow {
    const { kind, customer, day2, pickup2, delivery2, price2, ownCost2 } = values;
    if (kind !== "empty" && !customer) throw new RowError(`Customer is blank, and an ${kind} needs one`);
    if (kind === "empty" && [customer, day2, pickup2, delivery2, price2, ownCost2].some(Boolean))
      throw new RowError("An empty move has no customer and no second leg");
    return {
      ...values,
      day: values.day?.day,
      day2: day2?.day,
      pickup: oneWindow("Pickup window", values.pickup),
      delivery: oneWindow("Delivery window", values.delivery),
      pickup2: oneWindow("Second leg pickup window", pickup2),
      delivery2: oneWindow("Second leg delivery window", delivery2),
    };
  },

  review: (rows, review) =>
    withoutRepeats(
      rows,
      review,
      (job) => nameKey(job.reference),
      (job) => `Reference ${quoted(job.reference)}`,
    ),

  examples: [
    {
      reference: "IM-1",
      kind: "Import",
      size: "40",
      from: "Harbour quay",
      customer: "Alder Foods",
      to: "West depot",
      pickup: "09:00-11:00",
      price: 140,
      price2: 95,
    },
    {
      reference: "EX-1",
      kind: "Export",
      size: "20",
      from: "West depot",
      customer: "Alder Foods",
      to: "Harbour quay",
      price: 95,
      delivery2: "13:00-16:00",
      price2: 140,
    },
    { reference: "MT-1", kind: "Empty move", size: "40", from: "Harbour quay", to: "West depot", price: 45 },
  ],
});
