"use client";

import { useMutation } from "@tanstack/react-query";
import { ExportMenu } from "@/components/import/export-menu";
import { ImportButton } from "@/components/import/import-button";
import { Button, confirm, messageOf, Notice, toast } from "@/components/ui";
import { call } from "@/lib/client/api";
import { formatCount, formatNumber } from "@/lib/client/format";
import { refresh, useRead } from "@/lib/client/reads";
import type { FetchState } from "@/lib/domain/travel/status";
import { FetchProgress } from "./fetch-progress";

function Notes({ notes = [] }: { notes?: string[] }) {
  return notes.map((note) => (
    <Notice key={note} tone="warn">
      {note}
    </Notice>
  ));
}

/** How much of the saved service's table has been fetched. */
export function CacheCoverage({ service, fetch }: { service: string; fetch: FetchState }) {
  const { data, error } = useRead("GET /api/travel/cache", {}, { enabled: !fetch.running });
  const act = useMutation({
    mutationFn: (method: "POST" | "DELETE") => call(`${method} /api/travel/cache`),
    onSuccess: () => void refresh("travel"),
    onError: (failure) => toast.error(messageOf(failure)),
  });
  async function forget() {
    const description = "Do this when the service's map has changed. They are fetched again when a day needs them.";
    if (await confirm({ title: "Forget the saved distances?", description, action: "Forget", danger: true })) {
      act.mutate("DELETE");
    }
  }

  if (fetch.running) return <FetchProgress service={service} fetch={fetch} />;
  if (error) return <Notice tone="bad">{messageOf(error)}</Notice>;
  if (!data) return <p className="text-muted">Counting saved distances…</p>;
  const complete = data.knownPairs === data.totalPairs;
  const places = formatCount(data.places, "place");
  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        <p className="flex-1 basis-56">
          {complete
            ? `All distances between your ${places} are saved.`
            : `${formatNumber(data.knownPairs)} of ${formatNumber(data.totalPairs)} distances between your ${places} are saved.`}
        </p>
        {!complete && <Button onClick={() => act.mutate("POST")}>Fetch the rest</Button>}
        {data.knownPairs > 0 && <Button onClick={forget}>Forget saved distances</Button>}
      </div>
      {fetch.failure && <Notice tone="bad">The last fetch stopped. {fetch.failure.message}</Notice>}
      <Notes notes={data.notes} />
    </>
  );
}

/** What the imported table holds, and which stations it lacks. */
export function TableCoverage({ onImported }: { onImported(): void }) {
  const { data, error } = useRead("GET /api/travel/table");
  if (error) return <Notice tone="bad">{messageOf(error)}</Notice>;
  if (!data) return <p className="text-muted">Reading the table…</p>;
  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        <p className="flex-1 basis-56">
          {data.places === 0
            ? "No table has been imported yet."
            : `The table gives ${formatNumber(data.knownPairs)} of the ${formatNumber(data.totalPairs)} distances between your places.`}
        </p>
        <ImportButton table="matrix" onImported={onImported} />
        <ExportMenu table="matrix" />
      </div>
      <Notes notes={data.notes} />
    </>
  );
}
