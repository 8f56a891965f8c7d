import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { call } from "@/lib/client/api";
import { refresh } from "@/lib/client/reads";

/** An order's reference in its dialog. It is saved apart from the terms, which Undo and copying a day carry about. */
export function useReference(stored: string | undefined, findOrder: () => Promise<string>) {
  const [typed, setTyped] = useState<{ text?: string; seen?: string }>();
  const value = typed ? typed.text : stored;
  const saving = useMutation({
    async mutationFn() {
      const body = { reference: value?.trim() ?? null, seen: typed?.seen ?? null };
      await call("PUT /api/orders/{id}/reference", { id: await findOrder(), body });
    },
    onSettled: () => refresh("orders"),
  });
  return {
    field: {
      label: "Reference",
      hint: "Such as the customer's PO number.",
      value,
      error: saving.error?.message,
      onChange(text?: string) {
        setTyped({ text, seen: typed && !saving.isError ? typed.seen : stored });
        saving.reset();
      },
    },
    isPending: saving.isPending,
    /** Goes on once it is saved, or at once if it has not changed. */
    saveThen: (next: () => void) => (value?.trim() === stored ? next() : saving.mutate(undefined, { onSuccess: next })),
  };
}
