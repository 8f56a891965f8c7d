import { InputError } from "../../domain/model/input-error";
import { isRecord } from "../../domain/model/shape-faults";
import { checkSheetSize } from "./limits";
import { type Cell, cleanText, type Sheet } from "./sheet";

type Fields = Record<string, unknown>;

const DEEPEST = 4;
const WEB_MERCATOR: unknown[] = [3857, 102100];
const EQUATOR_RADIUS = 6_378_137;

const fieldsOf = (value: unknown): Fields => (typeof value === "object" && value !== null ? (value as Fields) : {});

/** Points as a table: a column for each property, and two for the position. A row's line is its feature's number. */
export function readGeoJson(text: string): Sheet {
  const records = featuresOf(text).map((feature) => Object.fromEntries(flattened(recordOf(feature))));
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
  const features = fieldsOf(root).type === "Feature" ? [root] : recordsIn(root);
  if (!features)
    throw new InputError("The file is JSON, but not a GeoJSON collection of points, nor a list of objects.");
  const { wkid } = fieldsOf(fieldsOf(root).spatialReference);
  return features.map((feature) => ({
    ...fieldsOf(feature),
    ...(WEB_MERCATOR.includes(wkid) && inDegrees(fieldsOf(feature))),
  }));
}

/** Services wrap their list in an object or two, under a name of their own. The longest list is the one meant. */
function recordsIn(value: unknown, depth = 0): unknown[] | undefined {
  if (Array.isArray(value)) return depth === 0 || isRecord(value[0]) ? value : undefined;
  const { features } = fieldsOf(value);
  if (Array.isArray(features)) return features;
  const lists = depth < DEEPEST ? Object.values(fieldsOf(value)).map((part) => recordsIn(part, depth + 1)) : [];
  return lists.reduce((longest, list) => ((list?.length ?? 0) > (longest?.length ?? 0) ? list : longest), undefined);
}

/** ArcGIS gives metres on the web's map projection unless it is asked for degrees. */
function inDegrees(feature: Fields): Fields {
  const { x, y } = fieldsOf(feature.geometry);
  if (typeof x !== "number" || typeof y !== "number") return {};
  const degrees = (radians: number) => Number(((radians * 180) / Math.PI).toFixed(7));
  return { geometry: { x: degrees(x / EQUATOR_RADIUS), y: degrees(Math.atan(Math.sinh(y / EQUATOR_RADIUS))) } };
}

/** Gives what is nested a header such as "location.lat". */
function flattened(fields: Fields, prefix = "", depth = 0): [string, unknown][] {
  return Object.entries(fields).flatMap(([key, value]): [string, unknown][] => {
    const { type, coordinates } = fieldsOf(value);
    if (type === "Point" && Array.isArray(coordinates))
      return [[prefix + key, `POINT (${coordinates.slice(0, 2).join(" ")})`]];
    return isRecord(value) && depth < DEEPEST
      ? flattened(value, `${prefix}${key}.`, depth + 1)
      : [[prefix + key, value]];
  });
}

function recordOf(feature: Fields): Fields {
  // A plain list of objects, as many open data portals give, is a table as it stands.
  if (!isRecord(feature.properties) && !isRecord(feature.attributes) && feature.type !== "Feature") return feature;
  const { type, x, y, coordinates = [x, y] } = fieldsOf(feature.geometry);
  const point = type === "MultiPoint" && Array.isArray(coordinates) ? coordinates[0] : coordinates;
  const [longitude, latitude] = Array.isArray(point) && typeof point[0] === "number" ? point : [];
  const properties = fieldsOf(feature.properties ?? feature.attributes);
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
