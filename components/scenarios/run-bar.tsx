"use client";

import { Play } from "lucide-react";
import type { ReactNode } from "react";
import { useCompany } from "@/components/shell";
import { Button, messageOf, Notice, Progress } from "@/components/ui";
import { formatInstant, formatPercent } from "@/lib/client/format";
import type { StudyState } from "./study-store";
import { useStaleness } from "./study-store";

interface RunBarProps {
  study: Pick<StudyState<unknown>, "result" | "basis" | "progress" | "keptAt" | "error" | "cancel">;
  action: string;
  disabled?: boolean;
  onRun(): void;
  /** Fields, before the button. */
  children?: ReactNode;
  /** Buttons at the far end. */
  actions?: ReactNode;
}

/** A study's choices and its button, which gives way to progress and Cancel while it runs. */
export function RunBar({ study, action, disabled, onRun, children, actions }: RunBarProps) {
  const { progress, keptAt, error, cancel } = study;
  const staleness = useStaleness(study);
  const { timeZone } = useCompany();
  return (
    <div className="flex flex-col gap-2 print:hidden">
      <form
        className="flex flex-wrap items-end gap-3"
        onSubmit={(event) => {
          event.preventDefault();
          if (progress === undefined) onRun();
        }}
      >
        {children}
        {progress === undefined ? (
          <Button key="run" type="submit" variant="primary" icon={Play} disabled={disabled}>
            {action}
          </Button>
        ) : (
          <div className="flex items-center gap-3">
            <Button onClick={cancel}>Cancel</Button>
            <Progress label={action} value={progress} className="w-40" />
            <span className="text-muted">{formatPercent(progress)}</span>
          </div>
        )}
        <div className="ml-auto flex flex-wrap gap-2">{actions}</div>
      </form>
      {progress === undefined && staleness && <Notice tone="warn">{staleness}</Notice>}
      {progress === undefined && !staleness && keptAt && (
        <Notice>This result is from {formatInstant(keptAt, timeZone)}.</Notice>
      )}
      {error !== undefined && <Notice tone="bad">{messageOf(error)}</Notice>}
    </div>
  );
}
