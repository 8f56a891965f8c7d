"use client";

import { Plus } from "lucide-react";
import { ExportMenu } from "@/components/import/export-menu";
import { ImportButton } from "@/components/import/import-button";
import { Button } from "@/components/ui";
import { useMay } from "@/lib/client/session";

/** The buttons above a table of the fleet. Without `onAdd`, nothing can be added yet. */
export function TabActions({ kind, onAdd }: { kind: "truck" | "driver" | "terminal" | "product"; onAdd?(): void }) {
  const mayChange = useMay("fleet");
  return (
    <div className="order-last flex flex-wrap gap-2">
      {kind !== "product" && (
        <>
          <ImportButton table={`${kind}s`} />
          <ExportMenu table={`${kind}s`} />
        </>
      )}
      {mayChange && (
        <Button variant="primary" icon={Plus} disabled={!onAdd} onClick={onAdd}>
          Add {kind}
        </Button>
      )}
    </div>
  );
}
