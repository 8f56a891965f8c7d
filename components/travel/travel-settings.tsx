"use client";

import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { Button, Card, ErrorState, Field, LoadingState, messageOf, Notice, Select, toast } from "@/components/ui";
import { ApiError, call } from "@/lib/client/api";
import { useTravelStatus } from "@/lib/client/queries";
import { refresh, useRead } from "@/lib/client/reads";
import { type Change, useSaveChanges } from "@/lib/client/save-changes";
import { useMay } from "@/lib/client/session";
import {
  isService,
  type TravelSettings as Settings,
  SOURCE_NAMES,
  sourceText,
  type TravelSource,
} from "@/lib/domain/travel/settings";
import { CacheCoverage, TableCoverage } from "./coverage";
import { MapUpload } from "./map-upload";
import { RoutedTruck } from "./routed-truck";
import { type Draft, SourceFields } from "./source-fields";

const ABOUT: Record<TravelSource, string> = {
  straight: "Needs nothing, and nothing leaves this machine. Lines may cross water.",
  map: "Truck roads from the map above, worked out on this server.",
  osrm: "Real roads from an OSRM server. Quick, even for thousands of stations.",
  valhalla: "Real roads from a Valhalla server, for a truck with a hazardous load.",
  table: "Your own distances, as a square table or as from–to rows, matched by id or name.",
};
const SOURCES = (Object.keys(ABOUT) as TravelSource[]).map((value) => ({ value, label: SOURCE_NAMES[value] }));

/** The section of the settings screen that chooses where distances come from. */
export function TravelSettings() {
  const isAdmin = useMay("admin");
  const status = useTravelStatus();
  const saved = useRead("GET /api/travel/settings", {}, { enabled: isAdmin });
  function content() {
    if (!isAdmin) return status && <p>{SOURCE_NAMES[status.source]}. An administrator can change this.</p>;
    if (saved.data) return <SourceForm saved={saved.data} />;
    return saved.error ? <ErrorState error={saved.error} onRetry={saved.refetch} /> : <LoadingState />;
  }
  return (
    <>
      <MapUpload />
      <div id="distances">
        <Card title="Distances" description="Where the distances and driving times of a plan come from.">
          {content()}
        </Card>
      </div>
    </>
  );
}

type Saved = Settings & { revision: string };

function SourceForm({ saved }: { saved: Saved }) {
  const status = useTravelStatus();
  const [opened, setOpened] = useState(saved);
  const [draft, setDraft] = useState<Draft>(saved);
  // Uploading or removing a map changes the source. Any other change from elsewhere is settled on saving.
  const [lastSource, setLastSource] = useState(saved.source);
  if (saved.source !== lastSource) {
    setLastSource(saved.source);
    if (saved.source === "map" || lastSource === "map") {
      setOpened(saved);
      setDraft(saved);
    }
  }
  // A figure that was emptied under another source keeps its saved value.
  const settings = {
    ...opened,
    ...Object.fromEntries(Object.entries(draft).filter(([, value]) => value !== undefined)),
  };
  const test = useMutation({ mutationFn: () => call("POST /api/travel/test", { body: settings }) });
  const save = useSaveChanges({
    record: opened,
    opened,
    send: ({ whole, onto: { revision } }: Change<Settings, Saved>) =>
      call("PUT /api/travel/settings", { query: { revision }, body: whole }),
    async onSuccess() {
      toast.success("Distance settings saved");
      void refresh("travel");
      const now = await call("GET /api/travel/settings");
      setOpened(now);
      setDraft(now);
    },
  });
  function change(changed: Partial<Draft>) {
    setDraft({ ...draft, ...changed });
    test.reset();
    save.reset();
  }

  const failure = save.error ?? test.error;
  const errors = failure instanceof ApiError ? failure.fieldErrors : {};
  const showsSaved = draft.source === saved.source && draft.address.trim() === saved.address;
  return (
    <>
      <form
        aria-label="Distances"
        className="flex flex-col gap-3"
        onSubmit={(event) => {
          event.preventDefault();
          save.mutate(settings);
        }}
      >
        <Field label="Source" hint={ABOUT[draft.source]}>
          <Select
            className="sm:w-64"
            options={SOURCES}
            value={draft.source}
            onChange={(source) => change({ source })}
          />
        </Field>
        <SourceFields draft={draft} errors={errors} onChange={change} />
        {(draft.source === "map" || draft.source === "valhalla") && <RoutedTruck />}
        {test.data && <Notice tone={test.data.works ? "good" : "bad"}>{test.data.message}</Notice>}
        {failure && Object.keys(errors).length === 0 && <Notice tone="bad">{messageOf(failure)}</Notice>}
        <div className="flex justify-end gap-2">
          {isService(draft.source) && (
            <Button busy={test.isPending} onClick={() => test.mutate()}>
              Test
            </Button>
          )}
          <Button type="submit" variant="primary" busy={save.isPending}>
            {save.label}
          </Button>
        </div>
      </form>
      <div className="flex flex-col gap-2 border-t pt-3 empty:hidden">
        {draft.source === "table" && (
          <TableCoverage onImported={() => saved.source !== "table" && save.mutate(settings)} />
        )}
        {showsSaved && status?.fetch && <CacheCoverage service={sourceText(status.source)} fetch={status.fetch} />}
      </div>
    </>
  );
}
