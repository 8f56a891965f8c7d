"use client";

import { Button, Notice, Select } from "@/components/ui";
import type { Preview } from "@/lib/files/import/preview";
import { isOpen } from "@/lib/files/import/question";
import type { Choices } from "./use-import";

export interface ChoosingProps {
  preview: Preview;
  choices: Choices;
  onChoose(choices: Choices): void;
}

const MOST_BUTTONS = 3;

/** What the file leaves open. An answer stays in view, so that it can be changed. */
export function Questions({ preview, choices, onChoose }: ChoosingProps) {
  if (preview.missing.length + preview.questions.length === 0) return null;
  function answer(id: string, value: string) {
    const answers = { ...choices.answers, [id]: value };
    // Another sheet has other columns.
    onChoose(id === "sheet" ? { answers: { sheet: value }, mapping: undefined, headerLine: undefined } : { answers });
  }
  return (
    <div className="flex flex-col gap-1.5">
      {preview.missing.length > 0 && (
        <Notice tone="warn">No column was found for {preview.missing.join(" or ")}. Choose it below.</Notice>
      )}
      {preview.questions.map((question) => (
        <Notice
          key={question.id}
          tone={isOpen(question) ? "warn" : "neutral"}
          actions={
            question.options.length > MOST_BUTTONS ? (
              <Select
                aria-label={question.text}
                value={question.answer ?? ""}
                options={[{ value: "", label: "Choose…", disabled: true }, ...question.options]}
                onChange={(value) => answer(question.id, value)}
              />
            ) : (
              question.options.map(({ value, label }) => (
                <Button
                  key={value}
                  size="sm"
                  variant={question.answer === value ? "primary" : "secondary"}
                  aria-pressed={question.answer === value}
                  onClick={() => answer(question.id, value)}
                >
                  {label}
                </Button>
              ))
            )
          }
        >
          {question.text}
        </Notice>
      ))}
    </div>
  );
}
