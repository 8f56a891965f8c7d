"use client";

import { Braces, FileSpreadsheet, type LucideIcon, Map as MapIcon } from "lucide-react";
import { MenuItem, messageOf, toast } from "@/components/ui";
import { download } from "@/lib/client/download";
import { exportAddress } from "@/lib/client/plans";
import type { Kind } from "@/lib/domain/model/problem";
import type { ExportFormat } from "@/lib/domain/model/saved-plan";

const FORMATS: { format: ExportFormat; label: string; icon: LucideIcon; fuelOnly?: boolean }[] = [
  { format: "xlsx", label: "Workbook", icon: FileSpreadsheet, fuelOnly: true },
  { format: "csv", label: "CSV", icon: FileSpreadsheet, fuelOnly: true },
  { format: "geojson", label: "GeoJSON", icon: MapIcon, fuelOnly: true },
  { format: "problem", label: "Problem file", icon: Braces },
  { format: "plan", label: "Plan file", icon: Braces },
];

interface ExportItemsProps {
  day: string;
  kind: Kind;
  version?: number;
  /** Awaited first, such as for the plan on the screen to be saved. */
  before?(): Promise<unknown>;
}

/** A menu item for each format in which a saved plan can be downloaded. */
export function ExportItems({ day, kind, version, before }: ExportItemsProps) {
  async function exportAs(format: ExportFormat) {
    try {
      await before?.();
      await download(exportAddress(day, kind, format, version));
    } catch (error) {
      toast.error(`The plan was not exported. ${messageOf(error)}`);
    }
  }
  return FORMATS.filter(({ fuelOnly }) => kind === "fuel" || !fuelOnly).map(({ format, label, icon }) => (
    <MenuItem key={format} icon={icon} onSelect={() => exportAs(format)}>
      {label}
    </MenuItem>
  ));
}
