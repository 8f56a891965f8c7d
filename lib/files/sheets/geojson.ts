import { InputError } from "../../domain/model/input-error";
import { checkSheetSize } from "./limits";
import { type Cell, cleanText, type Sheet } from "./sheet";

type Fields = Record<string, unknown>;

const fieldsOf = (value: unknown): Fields => (typeof value === "object" && value !== null ? (value as Fields) : {});

/** Points as a table: a column for each property, and two for the position. A row's line is its feature's number. */
export function readGeoJson(text: string): Sheet {
  const records = featuresOf(text).map(recordOf);
  const headers = [...new Set(records.flatMap(Object.keys))];
  checkSheetSize(records.length, records.length * headers.length);
  const rows = records.map((record, index) => ({ line: index + 1, cells: headers.map((key) => cellOf(record[key])) }));
  return { name: "", rows: [{ line: 0, cells: headers }, ...rows] };
}

function featuresOf(text: string): Fields[] {
  let root: unknown;
  try {
    root = JSON.parse(text);
  } catch (error) {
    throw new InputError(`The file starts like GeoJSON, but is damaged or cut off: ${(error as Error).message}`);
  }
  const { type, features = type === "Feature" ? [root] : root } = fieldsOf(root);
  if (!Array.isArray(features)) throw new InputError("The file is JSON, but not a GeoJSON collection of points.");
  return features.map(fieldsOf);
}

function recordOf(feature: Fields): Fields {
  // A plain list of objects, as many open data portals give, is a table as it stands.
  if (!("geometry" in feature) && !("properties" in feature)) return feature;
  const { type, coordinates } = fieldsOf(feature.geometry);
  const point = type === "MultiPoint" && Array.isArray(coordinates) ? coordinates[0] : coordinates;
  const [longitude, latitude] = Array.isArray(point) && typeof point[0] === "number" ? point : [];
  const properties = fieldsOf(feature.properties);
  const record: Fields = { latitude, longitude, ...properties };
  if (latitude !== undefined) Object.assign(record, { latitude, longitude });
  if (feature.id !== undefined && record.id === undefined) record["feature id"] = feature.id;
  return record;
}

function cellOf(value: unknown): Cell {
  if (typeof value === "number") return { number: value, text: String(value) };
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (Array.isArray(value)) return value.filter((item) => typeof item !== "object").join("; ");
  return typeof value === "string" ? cleanText(value) : "";
}
