import { useMemo, useState } from "react";
import { Button, Dialog, Field, NumberInput } from "@/components/ui";
import { formatLitres } from "@/lib/client/format";
import { cargoOf, type Judged, routeOf, type StopAt } from "@/lib/domain/edit/draft";
import { changeLitres } from "@/lib/domain/edit/move";
import { isConverted } from "@/lib/domain/model/units";
import { UNIT_NAMES, UNITS, unitLabel } from "@/lib/domain/model/words";
import { adopt } from "./actions";
import { labelsOf } from "./labels";
import { reportAt } from "./selection";
import { closeDialog } from "./store";
import { Verdict } from "./verdict";

export function LitresDialog({ view, at }: { view: Judged; at: StopAt }) {
  const stop = reportAt(view.evaluation, at)?.trips[at.trip].stops[at.stop];
  const [typed, setTyped] = useState<Record<string, number | undefined>>({});
  const outcome = useMemo(() => {
    const planned = routeOf(view.plan, at.truck, at.driver)?.trips[at.trip].stops[at.stop];
    const cargo = (planned ? cargoOf(planned) : []).map(({ order, litres }) => ({
      order,
      litres: typed[order] ?? litres,
    }));
    return changeLitres(view, at, cargo);
  }, [view, at, typed]);
  if (!stop) return null;
  const labels = labelsOf(view.problem);
  const station = labels.site(stop.station);
  const orderedOf = (id: string) => view.evaluation.orders.find(({ order }) => order.id === id)?.ordered ?? 0;
  return (
    <Dialog
      size="sm"
      title={`${unitLabel("Litres")} for ${station}`}
      onClose={closeDialog}
      onSubmit={() => adopt(`Change ${UNIT_NAMES.litres} for ${station}`, outcome.after)}
      footer={
        <>
          <Button onClick={closeDialog}>Cancel</Button>
          <Button type="submit" variant="primary">
            {outcome.breaks.length > 0 ? "Change anyway" : "Change"}
          </Button>
        </>
      }
    >
      {stop.deliveries.map(({ order, product, litres }) => (
        <Field
          key={order}
          label={labels.product(product)}
          hint={`${formatLitres(orderedOf(order))} ordered. 0 takes it off this stop.`}
        >
          <NumberInput
            required
            whole={!isConverted("litres")}
            min={0}
            max={1_000_000}
            unit={UNITS.litres}
            value={order in typed ? typed[order] : litres}
            onChange={(value) => setTyped({ ...typed, [order]: value })}
          />
        </Field>
      ))}
      <div role="status" className="min-h-8">
        <Verdict outcome={outcome} />
      </div>
    </Dialog>
  );
}
