"use client";

import clsx from "clsx";
import { useState } from "react";
import { Badge, Checkbox, NumberInput, Select } from "@/components/ui";
import { formatCount } from "@/lib/client/format";
import type { ChoosingProps } from "./questions";

/** A square table of distances has thousands of columns, all alike. */
const MOST_COLUMNS = 80;

const COLUMNS_IN_VIEW = 7;

const CODE_PAGES = [
  { value: "windows-1252", label: "Western European" },
  { value: "windows-1250", label: "Central European" },
  { value: "windows-1257", label: "Baltic" },
  { value: "windows-1254", label: "Turkish" },
  { value: "windows-1251", label: "Cyrillic" },
  { value: "windows-1253", label: "Greek" },
  { value: "gbk", label: "Chinese, simplified" },
  { value: "big5", label: "Chinese, traditional" },
  { value: "shift_jis", label: "Japanese" },
  { value: "euc-kr", label: "Korean" },
  { value: "macintosh", label: "Mac Roman" },
  { value: "utf-8", label: "UTF-8" },
];

export function ColumnChooser({ preview, choices, onChoose }: ChoosingProps) {
  const { columns, fields } = preview;
  const mapping = choices.mapping ?? columns.map(({ field }) => field);
  const options = [{ value: "", label: "Not read" }, ...fields.map(({ key, label }) => ({ value: key, label }))];
  const [onlyRead, setOnlyRead] = useState(columns.length > COLUMNS_IN_VIEW && preview.ready);
  const unread = mapping.filter((field) => field === "").length;
  const shown = columns
    .map((column, index) => ({ ...column, index }))
    .filter(({ index }) => !onlyRead || mapping[index]);

  function chooseField(index: number, key: string) {
    const repeats = fields.find((field) => field.key === key)?.repeats;
    const others = mapping.map((other) => (other === key && !repeats ? "" : other));
    onChoose({ mapping: others.with(index, key) });
  }

  return (
    <section aria-label="Columns" className="flex flex-col gap-1.5">
      <div className="flex flex-wrap items-center gap-x-4 gap-y-1 text-xs">
        <h3 className="font-semibold text-sm">Columns</h3>
        {preview.remembered && <Badge tone="accent">As you chose last time</Badge>}
        {unread > 0 && columns.length > COLUMNS_IN_VIEW && (
          <Checkbox
            label={`Hide the ${formatCount(unread, "column")} not read`}
            checked={onlyRead}
            onChange={setOnlyRead}
          />
        )}
        <span className="ml-auto flex items-center gap-2 text-muted">
          Header on line
          <NumberInput
            aria-label="Header on line, or 0 for none"
            title="0 if the file has no header"
            className="w-14"
            min={0}
            whole
            value={choices.headerLine ?? preview.headerLine}
            onChange={(headerLine) => headerLine !== undefined && onChoose({ headerLine, mapping: undefined })}
          />
        </span>
        {preview.codePage && (
          <span className="flex items-center gap-2 text-muted">
            Letters read as
            <Select
              aria-label="Letters read as"
              value={preview.codePage}
              options={CODE_PAGES}
              onChange={(encoding) => onChoose({ encoding })}
            />
          </span>
        )}
      </div>
      <ul className="flex overflow-x-auto rounded-lg border bg-surface">
        {shown.slice(0, MOST_COLUMNS).map(({ header, samples, index }) => {
          const name = header || `Column ${index + 1}`;
          return (
            <li
              key={index}
              className={clsx(
                "flex w-38 shrink-0 grow flex-col gap-1 border-r p-2 last:border-r-0",
                !mapping[index] && "bg-sunken text-muted",
              )}
            >
              <span title={name} className="truncate font-medium text-xs">
                {name}
              </span>
              <Select
                aria-label={`Read “${name}” as`}
                value={mapping[index] ?? ""}
                options={options}
                onChange={(key) => chooseField(index, key)}
              />
              <span title={samples.join("\n")} className="truncate text-muted text-xs">
                {samples.join(" · ") || "Blank"}
              </span>
            </li>
          );
        })}
      </ul>
    </section>
  );
}
