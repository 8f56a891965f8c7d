"use client";

import { Route, TriangleAlert } from "lucide-react";
import Link from "next/link";
import { Button, Popover } from "@/components/ui";
import type { Travel } from "@/lib/domain/model/site";
import { describeTravel, retold } from "@/lib/domain/travel/describe";

/** Which distances a plan used, and what is doubtful about them. */
export function DistancesUsed({ travel }: { travel: Travel }) {
  const label = describeTravel(travel);
  const notes = travel.source?.notes?.map(retold) ?? [];
  const Icon = notes.length > 0 ? TriangleAlert : Route;
  const trigger = (
    <Button size="sm" variant="ghost" aria-label={`Distances: ${label}${notes.length > 0 ? ", with warnings" : ""}`}>
      <Icon aria-hidden className={notes.length > 0 ? "size-3.5 text-warn" : "size-3.5"} />
      <span className="max-w-56 truncate">{label}</span>
    </Button>
  );
  return (
    <Popover trigger={trigger} label="Distances used" align="end" className="flex w-96 flex-col gap-2">
      <p>
        <b className="font-semibold">Distances and times:</b> {label}.
      </p>
      {travel.kind === "straight" && <p className="text-muted">These are estimates, and may cross water.</p>}
      {notes.map((note) => (
        <p key={note} className="break-words rounded-md bg-warn-soft px-2 py-1">
          {note}
        </p>
      ))}
      <Link href="/settings#distances" className="w-fit text-accent underline">
        Choose the source
      </Link>
    </Popover>
  );
}
