import { useRef, useState } from "react";
import { useMapStatus } from "@/components/travel/use-map-status";
import { call } from "@/lib/client/api";
import type { ImportRequest, Preview } from "@/lib/files/import/preview";
import { checkFileSize } from "@/lib/files/sheets/limits";
import type { TableProps } from "./sheet-address";

export type Choices = Omit<ImportRequest, "file" | "save" | "day">;

interface ImportState {
  file?: { name: string; base64: string };
  choices: Choices;
  preview?: Preview;
  busy?: "reading" | "saving";
  error?: unknown;
}

export function base64Of(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(";base64,")[1] ?? "");
    reader.onerror = () => reject(new Error("The file could not be opened. Is it a folder, or in use?"));
    reader.readAsDataURL(file);
  });
}

/** The server reads the file afresh after each choice, so what is previewed is what will be saved. */
export function useImport({ table, day }: TableProps) {
  const [state, setState] = useState<ImportState>({ choices: {} });
  const canPlace = useMapStatus().data?.addressSearch !== undefined && (table === "stations" || table === "terminals");
  const latest = useRef<AbortController>(undefined);

  async function send(next: ImportState, save = false): Promise<Preview | undefined> {
    latest.current?.abort();
    const request = new AbortController();
    latest.current = request;
    setState({ ...next, busy: save ? "saving" : "reading", error: undefined });
    try {
      const body = { file: next.file?.base64 ?? "", day, save, ...next.choices };
      const preview = await call(`POST /api/sheets/${table}`, { body }, { signal: request.signal });
      setState({ ...next, preview, busy: undefined, error: undefined });
      return preview;
    } catch (error) {
      if (!request.signal.aborted) setState({ ...next, busy: undefined, error });
      return undefined;
    }
  }

  async function open(file: File): Promise<void> {
    try {
      checkFileSize(file.size);
      setState({ choices: {}, busy: "reading" });
      await send({
        file: { name: file.name, base64: await base64Of(file) },
        choices: canPlace ? { positions: {} } : {},
      });
    } catch (error) {
      setState({ choices: {}, error });
    }
  }

  return {
    ...state,
    open,
    choose: (choices: Choices) => send({ ...state, choices: { ...state.choices, ...choices } }),
    save: () => send(state, true),
    startAgain() {
      latest.current?.abort();
      setState({ choices: {} });
    },
  };
}
