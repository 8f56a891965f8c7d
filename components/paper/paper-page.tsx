"use client";

import { useQuery } from "@tanstack/react-query";
import { ArrowLeft, Printer } from "lucide-react";
import Link from "next/link";
import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { useCompany, useDay } from "@/components/shell";
import { Button, buttonClass, EmptyState, ErrorState, LoadingState, Notice, PageHeader } from "@/components/ui";
import { setInAddress } from "@/lib/client/address";
import { formatDay, formatInstant } from "@/lib/client/format";
import { plansApi } from "@/lib/client/plans";
import { usePulse } from "@/lib/client/pulse";
import { keyOf, refresh, useRead } from "@/lib/client/reads";
import type { Kind } from "@/lib/domain/model/problem";
import { type SavedPlan, type Version, versionNumberOf } from "@/lib/domain/model/saved-plan";
import { retold } from "@/lib/domain/travel/describe";
import type { Paperwork } from "./sheet";

// What the sheets of fuel and of haulage share.

export type Saved<K extends Kind = Kind> = SavedPlan<K> | Version<K>;

interface PaperPageProps<K extends Kind> {
  kind: K;
  title: string;
  description: string;
  /** The screen on which the plan is made. */
  planPath: string;
  children(saved: Saved<K>): ReactNode;
}

/** Loads the version that the address names, or the draft if it asks for that. Any other link shows the latest version. */
export function PaperPage<K extends Kind>({ kind, title, description, planPath, children }: PaperPageProps<K>) {
  const day = useDay();
  const query = useSearchParams();
  const [version, isDraft] = [Number(query.get("version")), query.has("draft")];
  const saved = useQuery<Saved<K> | null>({
    queryKey: keyOf("GET /api/days/{day}/plan", "as paper", kind, day, version, isDraft),
    async queryFn() {
      const number = version || (isDraft ? undefined : (await plansApi.info(day, kind))?.published?.number);
      return number ? plansApi.version(day, kind, number) : plansApi.load(day, kind);
    },
    gcTime: 0,
  });
  const again = () => refresh("plan");
  usePulse(day, { [kind]: again, facts: () => refresh("facts"), orders: () => refresh("problem", "haulage-problem") });
  const back = (
    <Link href={`${planPath}?day=${day}`} className={buttonClass()}>
      <ArrowLeft aria-hidden className="size-3.5" /> Back to the plan
    </Link>
  );
  return (
    <div className="mx-auto flex w-full max-w-4xl shrink-0 flex-col gap-4 p-4 print:block print:max-w-none print:p-0">
      <style>{"@page { margin: 12mm; }"}</style>
      <div className="print:hidden">
        <PageHeader title={`${title} for ${formatDay(day)}`} description={description} actions={back} />
      </div>
      {saved.isPending && <LoadingState />}
      {saved.isError && <ErrorState error={saved.error} onRetry={saved.refetch} />}
      {saved.data === null && (
        <EmptyState icon={Printer} title="This day has no plan yet">
          Optimise it, and its sheets will be here.
        </EmptyState>
      )}
      {saved.data && children(saved.data)}
    </div>
  );
}

/** What every sheet says of the plan, and a notice for the screen if it is not the latest published. */
export function usePaperwork(saved: Saved, broken: { message: string }[]) {
  const { timeZone } = useCompany();
  const latest = useRead(
    "GET /api/days/{day}/plan/info",
    { day: saved.day, query: { kind: saved.kind } },
    { gcTime: 0 },
  ).data?.published?.number;

  const author =
    "number" in saved
      ? `Published ${formatInstant(saved.publishedAt, timeZone)} by ${saved.publishedBy}`
      : `Saved ${formatInstant(saved.savedAt, timeZone)} by ${saved.savedBy}`;
  const isReplaced = "number" in saved && latest !== undefined && latest > saved.number;
  const replaced = isReplaced ? `version ${latest} has replaced this one.` : undefined;
  const paperwork: Omit<Paperwork, "context"> = {
    day: saved.day,
    version: versionNumberOf(saved),
    footnote: `${author}. Distances: ${retold(saved.distances)}.`,
    fault: broken.length > 0 ? `this plan breaks a rule. ${broken[0].message.replace(/\.?$/, ".")}` : replaced,
  };
  const notice = latest !== undefined && latest !== paperwork.version && (
    <div className="print:hidden">
      <Notice
        tone="warn"
        actions={
          <Button size="sm" onClick={() => setInAddress({ version: String(latest), draft: undefined })}>
            Show version {latest}
          </Button>
        }
      >
        {isReplaced
          ? "A later version has been published."
          : "The plan has changed since it was published, so these sheets are marked as a draft."}
      </Notice>
    </div>
  );
  return { paperwork, notice };
}

export function PrintButton({ disabled }: { disabled: boolean }) {
  return (
    <Button className="ml-auto" variant="primary" icon={Printer} disabled={disabled} onClick={() => window.print()}>
      Print
    </Button>
  );
}
