import { evaluate } from "../../domain/evaluate";
import { InputError } from "../../domain/model/input-error";
import {
  type ExportFormat,
  type References,
  type SavedPlan,
  type Version,
  versionNumberOf,
} from "../../domain/model/saved-plan";
import { METRIC, writtenIn } from "../../domain/model/units";
import { withReasons } from "../../domain/reasons";
import { sheetResponse } from "../sheets/download";
import { planGeoJson } from "./geojson";
import { planSheets } from "./sheets";

function jsonResponse(fileName: string, json: string, type = "application/json"): Response {
  return new Response(`${json}\n`, {
    headers: { "Content-Type": type, "Content-Disposition": `attachment; filename="${fileName}"` },
  });
}

/** A saved plan as a file to download. */
export function planDownload(
  saved: (SavedPlan | Version) & { references?: References },
  format: ExportFormat,
): Response {
  const { day, problem, plan, distances, references } = saved;
  const version = versionNumberOf(saved);
  const name = `${saved.kind === "fuel" ? "" : `${saved.kind}-`}${day}-${version ? `v${version}` : "draft"}`;
  // A table of distances would take a line for each cell.
  if (format === "problem")
    return jsonResponse(
      `problem-${name}.json`,
      JSON.stringify(problem, null, problem.travel.kind === "matrix" ? 0 : 2),
    );
  if (problem.kind !== "fuel" || plan.kind !== "fuel") {
    if (format === "plan") return jsonResponse(`plan-${name}.json`, JSON.stringify(plan, null, 2));
    throw new InputError("A haulage day can be exported as its problem file or its plan file.");
  }

  if (format === "plan") {
    const file = writtenIn(METRIC, () => withReasons(problem, plan));
    return jsonResponse(`plan-${name}.json`, JSON.stringify(file, null, 2));
  }
  const evaluation = evaluate(problem, plan);
  if (format === "geojson")
    return jsonResponse(
      `plan-${name}.geojson`,
      JSON.stringify(planGeoJson(problem, evaluation, references)),
      "application/geo+json",
    );
  const shortfall = (format === "xlsx" && withReasons(problem, plan).shortfall) || [];
  const status = version ? `Version ${version}` : "Draft, not published";
  return sheetResponse(
    `plan-${name}`,
    format,
    planSheets(problem, evaluation, { day, status, distances, shortfall, references }),
  );
}
