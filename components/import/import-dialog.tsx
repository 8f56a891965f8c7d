"use client";

import { Button, Dialog, LoadingState, messageOf, Notice, toast } from "@/components/ui";
import { formatCount, formatDay, formatNumber } from "@/lib/client/format";
import { refresh } from "@/lib/client/reads";
import type { Preview } from "@/lib/files/import/preview";
import { ColumnChooser } from "./column-chooser";
import { FilePicker } from "./file-picker";
import { Outcome } from "./outcome";
import { Questions } from "./questions";
import { nounOf, type TableProps, topicsOf } from "./sheet-address";
import { useImport } from "./use-import";

function summaryOf({ add, change, remove, same, unusable }: Preview["counts"], done: boolean): string {
  const parts: [number, string][] = [
    [add, done ? "added" : "to add"],
    [change, done ? "changed" : "to change"],
    [remove, done ? "removed" : "to remove"],
    [same, "unchanged"],
    [unusable, "left out"],
  ];
  return parts.flatMap(([count, what]) => (count > 0 ? `${formatNumber(count)} ${what}` : [])).join(", ");
}

export function ImportDialog(props: TableProps & { onClose(): void; onImported?(): void }) {
  const { file, choices, preview, busy, error, open, choose, save, startAgain } = useImport(props);
  const title = `Import ${nounOf(props)}${props.day ? ` for ${formatDay(props.day)}` : ""}`;
  const fault = error !== undefined && (
    <Notice tone="bad">
      {file && !preview ? `${file.name}: ` : ""}
      {messageOf(error)}
    </Notice>
  );

  if (!preview) {
    return (
      <Dialog
        title={title}
        description="You will see what it adds and changes before anything is saved."
        onClose={props.onClose}
      >
        {fault}
        {busy ? <LoadingState label="Reading the file…" /> : <FilePicker table={props.table} onFile={open} />}
      </Dialog>
    );
  }

  async function importNow() {
    const saved = await save();
    if (!saved) return;
    toast.success(`Imported ${nounOf(props)}: ${summaryOf(saved.counts, true)}.`);
    props.onClose();
    props.onImported?.();
    await refresh(...topicsOf(props.table));
  }

  const { add, change, remove, same } = preview.counts;
  const toSave = add + change + remove;
  const status = !preview.ready
    ? "Settle the points above to go on."
    : toSave === 0 && same > 0
      ? `Nothing new: ${summaryOf(preview.counts, false)}.`
      : summaryOf(preview.counts, false) || "The file has no rows.";
  return (
    <Dialog
      size="xl"
      title={title}
      description={file?.name}
      onClose={props.onClose}
      onSubmit={importNow}
      footer={
        <>
          <p role="status" className="mr-auto text-muted max-sm:w-full">
            {busy === "reading" ? "Reading…" : status}
          </p>
          <Button onClick={startAgain}>Another file</Button>
          <Button
            type="submit"
            variant="primary"
            busy={busy === "saving"}
            disabled={busy !== undefined || !preview.ready || toSave === 0}
          >
            {toSave === 0 || !preview.ready ? "Import" : `Import ${formatCount(toSave, "row")}`}
          </Button>
        </>
      }
    >
      {fault}
      <Questions preview={preview} choices={choices} onChoose={choose} />
      <ColumnChooser preview={preview} choices={choices} onChoose={choose} />
      {preview.missing.length === 0 && <Outcome preview={preview} choices={choices} onChoose={choose} />}
    </Dialog>
  );
}
