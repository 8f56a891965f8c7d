"use client";

import type { ReactNode } from "react";
import { create } from "zustand";
import { Button } from "./button";
import { Dialog } from "./dialog";

interface Question {
  title: string;
  description?: ReactNode;
  /** Such as a table of what would change. */
  details?: ReactNode;
  /** The verb on the button that says yes, such as "Remove". */
  action: string;
  danger?: boolean;
}

const useQuestion = create<{ asked?: Question & { answer(yes: boolean): void } }>(() => ({}));

/** `if (await confirm({ title: "Remove T3?", action: "Remove", danger: true })) …` */
export function confirm(question: Question): Promise<boolean> {
  useQuestion.getState().asked?.answer(false);
  return new Promise((resolve) => {
    function answer(yes: boolean) {
      useQuestion.setState({ asked: undefined });
      resolve(yes);
    }
    useQuestion.setState({ asked: { ...question, answer } });
  });
}

/** Shows what `confirm` asks. The layout holds the only one. */
export function ConfirmHost() {
  const asked = useQuestion((state) => state.asked);
  if (!asked) return null;
  return (
    <Dialog
      size={asked.details ? "lg" : "sm"}
      title={asked.title}
      description={asked.description}
      onClose={() => asked.answer(false)}
      footer={
        <>
          <Button onClick={() => asked.answer(false)}>Cancel</Button>
          <Button variant={asked.danger ? "danger" : "primary"} onClick={() => asked.answer(true)}>
            {asked.action}
          </Button>
        </>
      }
    >
      {asked.details}
    </Dialog>
  );
}
