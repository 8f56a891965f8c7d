import { useMutation } from "@tanstack/react-query";
import { Scissors } from "lucide-react";
import { Button, messageOf, toast } from "@/components/ui";
import { call } from "@/lib/client/api";
import { refresh } from "@/lib/client/reads";
import { termsOf } from "@/lib/domain/model/order-book";
import type { Overfill } from "@/lib/domain/tanks/warnings";

async function cut({ cut: { order: id, litres, earliest } }: Overfill): Promise<void> {
  const order = await call("GET /api/orders/{id}", { id });
  const { revision, window, minLitres = 0 } = order;
  if (litres < 1) return void (await call("DELETE /api/orders/{id}", { id, query: { revision } }));
  if (order.litres <= litres) return;
  // That is the room at the stop's time. Any earlier, there would be less.
  const opens = Math.min(earliest, window?.latest ?? Infinity);
  const terms = { litres, minLitres: Math.min(litres, minLitres), window: { ...window, earliest: opens } };
  await call("PUT /api/orders/{id}", { id, body: { ...termsOf(order), ...terms, revision } });
}

/** Lowers each top-up to the room that its tank will have. The plan then has changes to fit in. */
export function CutToFit({ overfills, onDone }: { overfills: Overfill[]; onDone?(): void }) {
  const cutting = useMutation({
    async mutationFn() {
      for (const overfill of overfills) await cut(overfill);
    },
    onSuccess() {
      toast("The top-ups are cut. Fit the changes into the plan.");
      onDone?.();
    },
    onError: (error) => toast.error(messageOf(error)),
    onSettled: () => refresh("orders"),
  });
  return (
    <Button size="sm" icon={Scissors} className="w-fit" busy={cutting.isPending} onClick={() => cutting.mutate()}>
      Cut the top-ups to fit
    </Button>
  );
}
