"use client";

import clsx from "clsx";
import { FileUp } from "lucide-react";
import { useState } from "react";
import { Button, buttonClass, Field, Textarea } from "@/components/ui";
import { useFileDrop } from "@/components/ui/use-file-drop";
import { SHEET_LIMITS } from "@/lib/files/sheets/limits";
import { type Table, templateAddress } from "./sheet-address";

const LINK = "text-accent underline underline-offset-2";

export function FilePicker({ table, onFile }: { table: Table; onFile(file: File): void }) {
  const { isOver, handlers } = useFileDrop(onFile);
  const [text, setText] = useState("");
  const readText = (rows: string) => onFile(new File([rows], "Pasted text"));
  return (
    <>
      <label
        {...handlers}
        className={clsx(
          "relative flex cursor-pointer flex-col items-center gap-2 rounded-lg border border-dashed px-4 py-7 text-center has-focus-visible:border-accent",
          isOver ? "border-accent bg-accent-soft" : "border-line-strong hover:bg-sunken/60",
        )}
      >
        <FileUp aria-hidden className="size-6 text-muted" />
        <span className={buttonClass({ variant: "primary" })}>Choose a file</span>
        <span className="text-muted text-xs">
          or drop it here. CSV, TSV, xlsx, xls, ods or GeoJSON, up to {SHEET_LIMITS.bytes / 2 ** 20} MB.
        </span>
        <input
          type="file"
          className="sr-only"
          onChange={({ target }) => target.files?.[0] && onFile(target.files[0])}
        />
      </label>
      <Field label="Or paste rows from a spreadsheet, with their header">
        <Textarea
          rows={3}
          wrap="off"
          className="font-mono text-xs"
          value={text}
          onChange={({ target }) => setText(target.value)}
          onPaste={(event) => {
            const pasted = event.clipboardData.getData("text/plain");
            if (text !== "" || !pasted.trim().includes("\n")) return;
            event.preventDefault();
            readText(pasted);
          }}
        />
      </Field>
      <div className="flex flex-wrap items-center justify-between gap-2">
        <p className="text-muted">
          Your own headers will do. Or start from a template:{" "}
          <a download href={templateAddress(table, "xlsx")} className={LINK}>
            Excel
          </a>
          ,{" "}
          <a download href={templateAddress(table, "csv")} className={LINK}>
            CSV
          </a>
          .
        </p>
        {text.trim() && <Button onClick={() => readText(text)}>Read these rows</Button>}
      </div>
    </>
  );
}
