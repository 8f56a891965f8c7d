"use client";

import { Check, LoaderCircle, TriangleAlert } from "lucide-react";
import { useEffect } from "react";
import { useCompany } from "@/components/shell";
import { Button, Notice } from "@/components/ui";
import type { ApiError } from "@/lib/client/api";
import { formatCount, formatInstant } from "@/lib/client/format";
import { type Conflict, unsavedCount } from "@/lib/client/order-sheet/sheet";
import { refresh } from "@/lib/client/reads";
import { cellKey } from "@/lib/domain/model/order-book";
import type { Grid } from "./use-grid";
import { describeTerms } from "./words";

const CONFLICTS_SHOWN = 50;

export function SaveStatus({ grid: { state, editor } }: { grid: Grid }) {
  const isStuck = state.failure !== undefined || state.conflicts.size > 0;
  const [Icon, words, colour] = isStuck
    ? [TriangleAlert, "Not saved", "text-bad"]
    : unsavedCount(state) > 0 || editor.isAhead
      ? [LoaderCircle, "Saving…", "text-muted *:animate-spin"]
      : [Check, "Saved", "text-good"];
  return (
    <span
      role="status"
      aria-label="Saving"
      className={`flex w-20 items-center justify-end gap-1 whitespace-nowrap text-xs ${colour}`}
    >
      <Icon aria-hidden className="size-3.5 shrink-0" />
      {words}
    </span>
  );
}

function explain(failure: ApiError): string {
  if (failure.status === 422) {
    return "Someone has removed a station or product. Try again, to save what you typed for the others.";
  }
  return `${failure.message} What you typed is kept${failure.status === 401 ? ", and is saved when you have signed in" : failure.mayPass ? ", and is saved when the server answers" : ""}.`;
}

export function FailureNotice({ grid: { sheet, state, allRows, products } }: { grid: Grid }) {
  const isRefused = state.failure?.status === 422;
  useEffect(() => {
    // The usual cause is that somebody removed a station or a product.
    if (isRefused) refresh("stations", "products");
  }, [isRefused]);
  if (!state.failure) return null;
  const exists = (records: { id: string }[], wanted: string) => records.some(({ id }) => id === wanted);

  function retry() {
    // An edit for a station or product that has been removed would hold up all the others.
    sheet.discard(({ station, product }) => !exists(allRows, station) || !exists(products, product));
  }

  return (
    <Notice
      tone="bad"
      actions={
        <>
          <Button size="sm" onClick={retry}>
            Try again
          </Button>
          <Button size="sm" onClick={() => sheet.discard(() => true)}>
            Discard
          </Button>
        </>
      }
    >
      <b>{formatCount(unsavedCount(state), "change")} not saved.</b> {explain(state.failure)}
    </Notice>
  );
}

/** Both values of each order that somebody else changed first. Theirs stands until the user chooses. */
export function Conflicts({ grid, nameOf }: { grid: Grid; nameOf(id: string): string }) {
  const { timeZone } = useCompany();
  const conflicts = [...grid.state.conflicts.values()];
  if (conflicts.length === 0) return null;

  const choices = (settled: Conflict[], all = "") =>
    (["theirs", "mine"] as const).map((keep) => (
      <Button
        key={keep}
        size="sm"
        onClick={() => {
          grid.sheet.settle(settled, keep);
          grid.focus();
        }}
      >
        Keep {all}
        {keep}
      </Button>
    ));

  return (
    <section
      role="alert"
      aria-label="Conflicts"
      className="max-h-48 shrink-0 overflow-y-auto rounded-lg bg-warn-soft px-3 py-2"
    >
      <div className="flex flex-wrap items-center gap-2">
        <TriangleAlert aria-hidden className="size-4 text-warn" />
        <h2 className="flex-1 font-semibold">
          Someone else changed {formatCount(conflicts.length, "order")} before you did
        </h2>
        {conflicts.length > 1 && choices(conflicts, "all of ")}
      </div>
      <ul>
        {conflicts.slice(0, CONFLICTS_SHOWN).map((conflict) => (
          <li
            key={cellKey(conflict)}
            className="mt-1.5 grid items-center gap-x-4 gap-y-1 sm:pl-6 md:grid-cols-[1fr_2fr_1.5fr_auto]"
          >
            <span className="font-medium">
              {nameOf(conflict.station)}, {nameOf(conflict.product)}
            </span>
            <span>
              Theirs: <b>{describeTerms(conflict.terms)}</b>{" "}
              {conflict.at && (
                <span className="text-muted text-xs">
                  {conflict.by}, {formatInstant(conflict.at, timeZone)}
                </span>
              )}
            </span>
            <span>
              Yours: <b>{describeTerms(conflict.mine)}</b>
            </span>
            <span className="flex gap-2">{choices([conflict])}</span>
          </li>
        ))}
      </ul>
    </section>
  );
}
