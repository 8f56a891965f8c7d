import { z } from "zod";

export const questionSchema = z.object({
  /** Also the command line's flag: "decimal" is settled by `--decimal`. */
  id: z.string(),
  text: z.string(),
  options: z.array(z.object({ value: z.string(), label: z.string() })),
  /** The import can go on without an answer: the rows in doubt are then listed as unusable. */
  optional: z.boolean().optional(),
  answer: z.string().optional(),
});
export type Question = z.infer<typeof questionSchema>;

/** Puts a question, once for each id, and returns its answer if one has been given. */
export type Ask = (question: Question) => string | undefined;

export function questioner(answers: Record<string, string> = {}): { ask: Ask; questions: Question[] } {
  const questions: Question[] = [];
  const asked = new Map<string, Question>();
  const ask: Ask = (question) => {
    if (!asked.has(question.id)) {
      const answer = question.options.find((option) => option.value === answers[question.id])?.value;
      const withAnswer = { ...question, answer };
      asked.set(question.id, withAnswer);
      questions.push(withAnswer);
    }
    return asked.get(question.id)?.answer;
  };
  return { ask, questions };
}

export const isOpen = (question: Question) => question.answer === undefined && !question.optional;
