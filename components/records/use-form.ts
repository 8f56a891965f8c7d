import { useState } from "react";
import type { z } from "zod";
import { ApiError } from "@/lib/client/api";
import { valueAt } from "@/lib/domain/model/fields";

/** A value while it is being typed: any part may still be missing. */
export type Draft<Value> = Value extends object ? { [Key in keyof Value]?: Draft<Value[Key]> } : Value;

export interface Form<Value> {
  draft: Draft<Value>;
  change(fields: Draft<Value>): void;
  /** What is wrong at a path such as "compartments.0.litres". Nothing is, until saving has been tried. */
  errorAt(path: string): string | undefined;
}

/** The value, fault and change of one field, to spread into its box. */
export function bound<Value extends object, Key extends keyof Value & string>(form: Form<Value>, key: Key) {
  const onChange = (value?: Value[Key]) => form.change({ [key]: value } as Draft<Value>);
  return { value: (form.draft as Partial<Value>)[key], error: form.errorAt(key), onChange };
}

const asSentence = (message: string) => `${message[0].toUpperCase()}${message.slice(1).replace(/\.?$/, ".")}`;

function plainWords(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === "invalid_type" && issue.input === undefined) return "fill this in";
  if (issue.code === "too_big")
    return `must be ${issue.maximum} ${issue.origin === "string" ? "characters " : ""}at most`;
}

/** A form that is checked by the same schema as the server checks it with. */
export function useForm<Value>(schema: z.ZodType<Value>, initial: Draft<NoInfer<Value>>) {
  const [opened, setOpened] = useState(initial);
  const [draft, setDraft] = useState(initial);
  const [wasTried, setTried] = useState(false);
  const [refusals, setRefusals] = useState<Record<string, string>>({});
  const parsed = schema.safeParse(draft, { error: plainWords });

  const form: Form<Value> = {
    draft,
    change(fields) {
      setDraft((draft) => Object.assign({}, draft, fields));
      setRefusals({});
    },
    errorAt(path) {
      const issue = wasTried ? parsed.error?.issues.find((issue) => issue.path.join(".") === path) : undefined;
      const message = issue?.message ?? refusals[path];
      return message && asSentence(message);
    },
  };
  return {
    ...form,
    /** The values that it began with. */
    opened: opened as object,
    /** Begins again from a record that was saved, for a form that stays open. */
    restart(saved: object) {
      const values = Object.fromEntries(Object.keys(opened as object).map((key) => [key, valueAt(saved, key)]));
      setOpened(values as Draft<Value>);
      setDraft(values as Draft<Value>);
    },
    isFaulty: wasTried && !parsed.success,
    /** The value to save, or undefined, and then the faults show. */
    check(): Value | undefined {
      setTried(true);
      return parsed.data;
    },
    /** Shows the server's refusal beside the fields that it names. False if it names none. */
    showRefusal(error: unknown): boolean {
      const errors = error instanceof ApiError ? error.fieldErrors : {};
      setRefusals(errors);
      return Object.keys(errors).length > 0;
    },
  };
}
