import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import {
  clashesWith,
  type Difference,
  differencesOf,
  labelOfPath,
  valueText,
  withChanges,
} from "../domain/model/differences";
import { ApiError } from "./api";

// A form saves only what its user changed. If the record has moved on, those changes are laid over it as it now is,
// and the user is asked only where both changed the same field.

export class Clash<Stored> extends Error {
  constructor(
    readonly theirs: Stored,
    clashes: Difference[],
  ) {
    const who = (theirs as { updatedBy?: string }).updatedBy ?? "someone else";
    const both = clashes.map(
      ({ path, before, after }) =>
        `${labelOfPath(path)} is now ${valueText(path, before)}, and yours is ${valueText(path, after)}.`,
    );
    super(`This has since been changed by ${who}. ${both.join(" ")}`);
  }
}

export interface Change<Input, Stored> {
  /** Only the fields that the user changed, for a PATCH. */
  patch: Partial<Input>;
  /** All the fields, for a PUT. */
  whole: Input;
  /** The record whose revision is to be named. */
  onto: Stored;
}

interface Edit<Input, Stored, Saved> {
  /** The record as it was read, and the values that the form opened with. */
  record: Stored;
  opened: object;
  /** The record as it was last heard of, which saves a refusal if it is newer. */
  latest?: Stored;
  /** A refusal with 409 and `details.current` says that the record has moved on. */
  send(change: Change<Input, Stored>): Promise<Saved>;
}

const MOST_TRIES = 5;

/** `overruled` is the other person's version, once the user has seen it and chosen their own values. */
export async function saveChanges<Input extends object, Stored, Saved>(
  { record, opened, latest, send }: Edit<Input, Stored, Saved>,
  mine: Input,
  overruled?: Stored,
): Promise<Saved> {
  const changes = differencesOf(opened, mine);
  const patch = withChanges({}, changes);
  const known = latest && clashesWith(latest, changes).length === 0 ? latest : undefined;
  for (let theirs: Stored | undefined = overruled ?? known, tries = 1; ; tries++) {
    try {
      return await send({
        patch,
        whole: theirs ? withChanges(theirs as object as Input, changes) : mine,
        onto: theirs ?? record,
      });
    } catch (error) {
      theirs = error instanceof ApiError ? (error.details as { current?: Stored } | undefined)?.current : undefined;
      if (!theirs || tries === MOST_TRIES) throw error;
      const clashes = clashesWith(theirs, changes);
      if (clashes.length > 0) throw new Clash(theirs, clashes);
    }
  }
}

interface Hooks<Saved> {
  onSuccess?(saved: Saved): unknown;
  onError?(error: Error): unknown;
}

/** `save.mutate(values)`, with `save.label` on the button: after a clash, the next save overrules the other person. */
export function useSaveChanges<Input extends object, Stored, Saved = Stored>({
  onSuccess,
  onError,
  ...edit
}: Edit<Input, Stored, Saved> & Hooks<Saved>) {
  // A revision that was read later must not vouch for values that were read earlier.
  const [read, setRead] = useState({ opened: edit.opened, record: edit.record });
  if (read.opened !== edit.opened) setRead({ opened: edit.opened, record: edit.record });
  const [clash, setClash] = useState<Clash<Stored>>();
  const save = useMutation({
    mutationFn: (mine: Input) => saveChanges({ ...edit, record: read.record }, mine, clash?.theirs),
    onSuccess(saved) {
      setClash(undefined);
      return onSuccess?.(saved);
    },
    onError(error) {
      if (error instanceof Clash) setClash(error);
      onError?.(error);
    },
  });
  return { ...save, label: clash ? "Save mine anyway" : "Save" };
}
