import { Fragment, useState } from "react";
import { needsReason, REASON_OPTIONS } from "@/components/running-day/words";
import { confirm, Field, Input, Notice, NumberInput, Select } from "@/components/ui";
import { tell } from "@/lib/client/driver/phone";
import { formatLitres } from "@/lib/client/format";
import { type Misfit, misfits, overdrawn } from "@/lib/domain/driver/next-action";
import type { Proof } from "@/lib/domain/driver/report";
import type { WorkOrder, WorkStop, WorkTank, WorkTrip } from "@/lib/domain/driver/work";
import { groupBy } from "@/lib/domain/model/collections";
import { QUANTITIES } from "@/lib/domain/model/numbers";
import { listText } from "@/lib/domain/model/words";
import type { ShortReason } from "@/lib/domain/progress/fact";
import { BigButton, Misfits, misfitText, useDraft } from "./parts";
import { ProofField } from "./proof-field";

interface Draft {
  /** By order. Null is a box that was emptied. */
  litres: Record<string, number | null>;
  reasons: Record<string, ShortReason | "">;
  /** By tank. */
  before: Record<string, number | undefined>;
  after: Record<string, number | undefined>;
  receivedBy: string;
  note: string;
  proof?: Proof;
}

const blankFor = ({ orders }: WorkStop): Draft => ({
  litres: Object.fromEntries(orders.map(({ order, litres, delivered }) => [order, delivered ?? litres])),
  reasons: Object.fromEntries(orders.map(({ order, reason }) => [order, reason ?? ""])),
  ...{ before: {}, after: {}, receivedBy: "", note: "" },
});

interface ProductProps {
  orders: WorkOrder[];
  tanks: WorkTank[];
  tooMuch: Misfit[];
  draft: Draft;
  change(fields: Partial<Draft>): void;
}

/** One product at a time, in the order of the work: dip, drop, dip. */
function ProductFields({ orders, tanks, tooMuch, draft, change }: ProductProps) {
  const dips = (when: "before" | "after") =>
    tanks.map(({ id, name, capacity }) => (
      <Field key={id} label={name ? `Dip ${when}, tank ${name}` : `Dip ${when}`}>
        <NumberInput
          quantity={QUANTITIES.stock}
          min={0}
          max={capacity}
          value={draft[when][id]}
          onChange={(litres) => change({ [when]: { ...draft[when], [id]: litres } })}
        />
      </Field>
    ));
  // A signature is for the figures that were on the screen.
  const proof = draft.proof?.kind === "signature" ? undefined : draft.proof;
  return (
    <fieldset className="flex min-w-0 flex-col gap-2 rounded-xl border border-line-strong px-2.5 pt-1 pb-2.5">
      <legend className="px-1 font-bold">{orders[0].productName}</legend>
      {dips("before")}
      <Misfits misfits={tooMuch} />
      {orders.map(({ order, productName, reference, litres }) => (
        <Fragment key={order}>
          <Field
            label={`${productName} delivered${orders.length > 1 ? `, for ${reference ?? formatLitres(litres)}` : ""}`}
          >
            <NumberInput
              required
              quantity={QUANTITIES.load}
              min={0}
              value={draft.litres[order]}
              onChange={(value) => change({ litres: { ...draft.litres, [order]: value ?? null }, proof })}
            />
          </Field>
          {needsReason(litres, draft.litres[order] ?? undefined) && (
            <Field label={`Why is ${productName} short?`}>
              <Select
                required
                options={REASON_OPTIONS}
                value={draft.reasons[order] ?? ""}
                onChange={(reason) => change({ reasons: { ...draft.reasons, [order]: reason } })}
              />
            </Field>
          )}
        </Fragment>
      ))}
      {dips("after")}
    </fieldset>
  );
}

export function DeliveryForm({
  day,
  trip,
  stop,
  onDone,
}: {
  day: string;
  trip: WorkTrip;
  stop: WorkStop;
  onDone(): void;
}) {
  const { draft, change, forget } = useDraft(`${day} ${trip.id} ${stop.id}`, blankFor(stop));
  const [fault, setFault] = useState<string>();
  const isCorrection = stop.state === "done";
  const typed = stop.orders.map((order) => ({ ...order, litres: draft.litres[order.order] ?? 0 }));
  const summary = listText(
    typed.map(({ litres, productName }) => `${formatLitres(litres)} of ${productName}`),
    typed.length,
  );
  const tooMuch = misfits({ ...stop, orders: typed }, draft.before).filter(
    ({ basis }) => !isCorrection || basis === "dip",
  );

  function faultOf(): string | undefined {
    const over = overdrawn(trip, { ...stop, orders: typed });
    if (over)
      return `You have only ${formatLitres(over.aboard)} of ${over.productName} aboard. If you loaded more, correct the load below first.`;
    if (!draft.proof && !isCorrection && typed.some(({ litres }) => litres > 0))
      return "Take a signature, or a photo if nobody is there.";
  }

  async function submit() {
    setFault(faultOf());
    if (faultOf()) return;
    const certain = tooMuch.filter(({ basis }) => basis !== "forecast").map(misfitText);
    if (
      certain.length > 0 &&
      !(await confirm({ title: "Did all of it go in?", description: certain.join(" "), action: "It went in" }))
    )
      return;
    const orders = stop.orders.map(({ order, litres: planned }, index) => {
      const { litres } = typed[index];
      return { order, litres, reason: (needsReason(planned, litres) && draft.reasons[order]) || undefined };
    });
    const dips = stop.tanks.map(({ id }) => ({ tank: id, before: draft.before[id], after: draft.after[id] }));
    const [receivedBy, note] = [draft.receivedBy, draft.note].map((text) => text.trim() || undefined);
    const report = { day, trip: trip.id, stop: stop.id, orders, dips, receivedBy, note, proof: draft.proof };
    tell(`${stop.place.name}: ${summary}`, { kind: "delivered", ...report }, isCorrection ? stop.doneAt : undefined);
    forget();
    onDone();
  }

  return (
    <form
      className="flex flex-col gap-3"
      onSubmit={(event) => {
        event.preventDefault();
        void submit();
      }}
    >
      {[...groupBy(stop.orders, ({ product }) => product)].map(([product, orders]) => (
        <ProductFields
          key={product}
          {...{ orders, draft, change }}
          tanks={stop.tanks.filter((tank) => tank.product === product)}
          tooMuch={tooMuch.filter(({ productName }) => productName === orders[0].productName)}
        />
      ))}
      <div className="grid grid-cols-2 gap-2">
        <Field label="Received by">
          <Input
            maxLength={200}
            autoComplete="off"
            value={draft.receivedBy}
            onChange={({ target }) => change({ receivedBy: target.value })}
          />
        </Field>
        <Field label="Note to the office">
          <Input
            maxLength={200}
            autoComplete="off"
            value={draft.note}
            onChange={({ target }) => change({ note: target.value })}
          />
        </Field>
      </div>
      <ProofField proof={draft.proof} summary={summary} onChange={(proof) => change({ proof })} />
      {fault && fault === faultOf() && <Notice tone="bad">{fault}</Notice>}
      <BigButton type="submit">{typed.some(({ litres }) => litres > 0) ? "Delivered" : "Nothing delivered"}</BigButton>
    </form>
  );
}
