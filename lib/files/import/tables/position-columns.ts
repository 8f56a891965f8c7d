import { UNIT_TABLE, withoutNoise } from "../../../domain/model/units";
import { textOf } from "../../sheets/sheet";
import { valueColumn } from "../columns";
import { plainWords, quoted } from "../plain-words";
import { type Column, RowError } from "../table";
import { parseDegrees, parsePosition } from "../values/degrees";
import { parseNumber } from "../values/number";
import { unitIn } from "../values/units";

/** What an export writes for a site that has no position on purpose, as with an imported distance table. */
export const NOT_PLACED = "not placed";

const most = (test: (text: string) => boolean) => (texts: string[]) => texts.filter(test).length * 2 >= texts.length;

/** Registers often have a national grid's metres beside the degrees, or degrees without their decimal point. */
const areDegrees = most((text) => text === NOT_PLACED || Math.abs(parseDegrees(text) ?? Infinity) <= 180);

function degreesColumn(naming: Pick<Column, "label" | "words" | "hints" | "pattern">) {
  return valueColumn({ ...naming, fits: areDegrees, numeric: true }, () => (cell) => {
    if (cell === NOT_PLACED) return NOT_PLACED;
    const degrees = typeof cell === "string" ? parseDegrees(cell) : cell.number;
    if (degrees === undefined) throw new RowError(`${quoted(textOf(cell))} is not in degrees`);
    return degrees;
  });
}

function planeColumn(label: string) {
  return valueColumn({ label, numeric: true, alternative: true, measure: "km" }, (context) => (cell) => {
    const km = typeof cell === "string" ? parseNumber(cell, context.decimalMark) : cell.number;
    if (km === undefined || !Number.isFinite(km)) throw new RowError(`${quoted(textOf(cell))} is not a number`);
    return unitIn(context.header, "distance")?.size === UNIT_TABLE.miles.size
      ? withoutNoise(km * UNIT_TABLE.miles.size)
      : km;
  });
}

const axisHints = (axis: string) =>
  [
    "coord",
    "coordinate",
    "coordenada",
    "coordinata",
    "koordinate",
    "point",
    "pos",
    "gps",
    "geo",
    "wgs84",
    "wgs",
    "location",
  ]
    .flatMap((word) => [`${word} ${axis}`, `${axis} ${word}`])
    .join(", ");

export const positionColumns = {
  lat: degreesColumn({
    label: "Latitude",
    words:
      "lat, latitud, latitudine, breite, breitengrad, geographische breite, breedtegraad, szerokość, " +
      "szerokość geograficzna, zeměpisná šířka, šířka, szélesség, breddegrad, leveysaste, enlem, platuma, " +
      "широта, γεωγραφικό πλάτος",
    pattern: /lat+itud|\b(y|geo|gps)?lat\b|breitengr|\bszer/,
    hints: `y, ${axisHints("y")}, north, northing, nord, n`,
  }),
  lon: degreesColumn({
    label: "Longitude",
    words:
      "lon, lng, long, longitud, longitudine, länge, laenge, längengrad, laengengrad, geographische länge, " +
      "lengtegraad, długość, długość geograficzna, zeměpisná délka, délka, hosszúság, længdegrad, lengdegrad, " +
      "pituusaste, boylam, ilguma, долгота, довгота, γεωγραφικό μήκος",
    pattern: /longt?itud|\b(x|geo|gps)?(lon|lng|long)\b|langengr|\bdlug/,
    hints: `x, ${axisHints("x")}, east, easting, ost, e`,
  }),
  position: valueColumn(
    {
      label: "Position",
      alternative: true,
      words:
        "lat lon, lat long, lat lng, latitude longitude, lon lat, lng lat, long lat, coordinates, coords, gps, " +
        "location, koordinaten, coordonnées, coordenadas, coordinate, coördinaten, współrzędne, координаты, " +
        "координати, ubicación",
      pattern: /geo|coord|koord|wkt|point|posi|gps|shape|locat|\blat.*\bl(on|ng)|\bl(on|ng).*\blat/,
      fits: most((text) => {
        const position = parsePosition(text, false);
        return position !== undefined && Math.abs(position.lat) <= 180 && Math.abs(position.lon) <= 180;
      }),
    },
    ({ header }) => {
      const longitudeFirst = /l(on|ng).*lat|\bx ?y\b/.test(plainWords(header));
      // It is read only when the row has no latitude and longitude of its own, so what is wrong with it can wait.
      return (cell) => parsePosition(textOf(cell), longitudeFirst) ?? textOf(cell);
    },
  ),
  x: planeColumn("Plane x km"),
  y: planeColumn("Plane y km"),
};
