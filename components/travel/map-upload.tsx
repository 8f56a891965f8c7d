"use client";

import { useMutation } from "@tanstack/react-query";
import clsx from "clsx";
import { MapIcon } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import {
  Button,
  buttonClass,
  Card,
  confirm,
  ErrorState,
  LoadingState,
  messageOf,
  Notice,
  Progress,
  toast,
} from "@/components/ui";
import { useFileDrop } from "@/components/ui/use-file-drop";
import { call } from "@/lib/client/api";
import { useSettings } from "@/lib/client/company";
import { formatCount, formatInstant } from "@/lib/client/format";
import { refresh } from "@/lib/client/reads";
import { useMay } from "@/lib/client/session";
import { type MapStatus, megabytesText } from "@/lib/domain/map/map-status";
import { GeocoderSettings } from "./geocoder-settings";
import { sendMap } from "./send-map";
import { useMapStatus } from "./use-map-status";

/** The section of the settings screen that takes an OpenStreetMap extract. */
export function MapUpload() {
  const isAdmin = useMay("admin");
  const { data: status, error, refetch } = useMapStatus();

  // A new map changes the source of distances, and every day's figures.
  const mapId = status && (status.map?.id ?? "none");
  const seen = useRef(mapId);
  useEffect(() => {
    if (seen.current && seen.current !== mapId) void refresh("travel");
    seen.current = mapId;
  }, [mapId]);

  return (
    <div id="roads">
      <Card
        title="Roads and addresses"
        description="A map of your area gives truck routes, a street map and addresses. It is read on this server alone."
      >
        {!status && (error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />)}
        {status?.noEngine && (
          <Notice tone="warn">{status.noEngine} A map still gives a street map and addresses, but no distances.</Notice>
        )}
        {status?.map && <MapInUse map={status.map} mayRemove={isAdmin && !status.building} />}
        {status && isAdmin && <NextMap status={status} />}
        {status && !isAdmin && !status.map && <p>There is no map yet. An administrator can upload one.</p>}
        {status && isAdmin && <GeocoderSettings />}
      </Card>
    </div>
  );
}

function useAction(route: "DELETE /api/travel/map" | "DELETE /api/travel/map/build") {
  return useMutation({
    mutationFn: () => call(route),
    onSuccess: () => refresh("travel"),
    onError: (failure) => toast.error(messageOf(failure)),
  });
}

function MapInUse({ map, mayRemove }: { map: NonNullable<MapStatus["map"]>; mayRemove: boolean }) {
  const timeZone = useSettings().data?.timeZone ?? "UTC";
  const remove = useAction("DELETE /api/travel/map");
  const counts = [
    formatCount(map.roads, "road"),
    formatCount(map.addresses, "address", "addresses"),
    formatCount(map.fuelStations, "fuel station"),
  ];
  async function ask() {
    const description = "Distances that come from it become straight lines again. Saved plans keep their figures.";
    if (await confirm({ title: `Remove ${map.name}?`, description, action: "Remove", danger: true })) remove.mutate();
  }
  return (
    <div className="flex items-center gap-3">
      <MapIcon aria-hidden className="size-5 shrink-0 text-muted" />
      <div className="min-w-0 flex-1">
        <p className="truncate font-medium">{map.name}</p>
        <p className="text-muted text-xs">
          {counts.join(" · ")} · {megabytesText(map.bytes)} · {map.uploadedBy},{" "}
          {formatInstant(map.uploadedAt, timeZone)}
        </p>
      </div>
      {mayRemove && (
        <Button busy={remove.isPending} onClick={ask}>
          Remove
        </Button>
      )}
    </div>
  );
}

function NextMap({ status: { map, building, failure, mostBytes } }: { status: MapStatus }) {
  const [sent, setSent] = useState(0);
  const stop = useRef<AbortController>(undefined);
  const drop = useAction("DELETE /api/travel/map/build");
  const upload = useMutation({
    async mutationFn(file: File) {
      // A browser reads a refusal only after it has sent the whole file.
      if (file.size > mostBytes) {
        const sizes = `It is ${megabytesText(file.size)}, and this server has room to build ${megabytesText(mostBytes)}`;
        throw new Error(`${sizes}. Take an extract of a smaller area.`);
      }
      setSent(0);
      stop.current = new AbortController();
      await sendMap(file, stop.current.signal, setSent);
    },
    onSettled: () => refresh("travel"),
  });

  const work = upload.isPending ? { name: upload.variables.name, stage: "Uploading", progress: sent } : building;
  if (work) {
    function cancel() {
      stop.current?.abort();
      drop.mutate();
    }
    return (
      <div className="flex items-center gap-3 rounded-lg border px-3 py-2">
        <div className="flex min-w-0 flex-1 flex-col gap-1.5">
          <p role="status" className="truncate">
            {work.name}: {work.stage}…
          </p>
          <Progress label="Map prepared" value={work.progress} />
          <p className="text-muted text-xs">
            {upload.isPending
              ? "Keep this page open until it is sent."
              : "You can leave this page. Planning goes on meanwhile."}
          </p>
        </div>
        <Button busy={drop.isPending} onClick={cancel}>
          Cancel
        </Button>
      </div>
    );
  }
  const fault = upload.error ? { name: upload.variables?.name, message: messageOf(upload.error) } : failure;
  const dismiss = (
    <Button size="sm" onClick={() => (upload.error ? upload.reset() : drop.mutate())}>
      Dismiss
    </Button>
  );
  return (
    <>
      {fault && (
        <Notice tone="bad" actions={dismiss}>
          {fault.name}: {fault.message} {map && "The map above stays in use."}
        </Notice>
      )}
      <DropZone label={map ? "Replace the map" : "Choose a map"} mostBytes={mostBytes} onFile={upload.mutate} />
    </>
  );
}

function DropZone({ label, mostBytes, onFile }: { label: string; mostBytes: number; onFile(file: File): void }) {
  const { isOver, handlers } = useFileDrop(onFile);
  const take = (files: FileList | null) => files?.[0] && onFile(files[0]);
  return (
    <label
      {...handlers}
      className={clsx(
        "relative flex cursor-pointer flex-wrap items-center gap-3 rounded-lg border border-dashed p-3 has-focus-visible:border-accent",
        isOver ? "border-accent bg-accent-soft" : "border-line-strong hover:bg-sunken/60",
      )}
    >
      <span className={buttonClass({})}>{label}</span>
      <span className="flex-1 basis-56 text-muted text-xs">
        or drop it here: an OpenStreetMap extract (.osm.pbf) of up to {megabytesText(mostBytes)}, such as those at
        download.geofabrik.de.
      </span>
      <input
        type="file"
        accept=".pbf"
        className="sr-only"
        onChange={({ target }) => {
          take(target.files);
          target.value = "";
        }}
      />
    </label>
  );
}
