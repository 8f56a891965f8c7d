// The inventory report that an automatic tank gauge prints: the time, the site, and then its tanks, either as a table
// lined up with spaces or as a few lines each on a paper tape.

import { checkSheetSize } from "./limits";
import { cleanText, type Sheet, type SheetRow } from "./sheet";

const TABLE_HEADER = /^TANK +PRODUCT +([A-Z][A-Z0-9%(). ]+)$/i;
const TABLE_ROW = /^(\d{1,2}) +(\S.*?) {2,}(-?\d[\d.,]*(?: +-?\d[\d.,]*)*)$/;
const TAPE_TANK = /^T ?(\d{1,2}) ?: ?(\S.*)$/;
const TAPE_VOLUME = /^(?:GROSS +)?VOL(?:UME)? *[=:] *(\d.*)$/i;
const MOMENT =
  /^([A-Z]{3,9}\.? +\d\d?, *\d{4}|\d\d? +[A-Z]{3,9} +\d{4}|\d+[-/.]\d+[-/.]\d+) +(\d\d?:\d\d(?::\d\d)?(?: ?[AP]M)?)$/i;
const NO_SITE_NAME = /^I\d{5}$|INVENTORY|REPORT|=|^[^\p{L}]*$|^\*/iu;

/** Nothing when the text is no such report. A file may hold several, one after another. */
export function readGaugeReport(text: string): Sheet | undefined {
  if (!/^ *TANK +PRODUCT +\S+ +\S|^ *T ?\d\d? ?:.*\s+(GROSS +)?VOL/im.test(text.slice(0, 5000))) return undefined;
  const rows: SheetRow[] = [];
  let [site, date, time] = ["", "", ""];
  let titles: string[] = [];
  let onTape: string[] = [];
  let isInTanks = false;

  for (const [index, line] of text
    .split(/\r\n?|\n/)
    .map(cleanText)
    .entries()) {
    const add = (tank: string[], volume: string) => {
      rows.push({ line: index + 1, cells: [site, ...tank, volume, date, time] });
      checkSheetSize(rows.length, rows.length * 6);
      isInTanks = true;
    };
    const [moment, header, row] = [MOMENT, TABLE_HEADER, TABLE_ROW].map((pattern) => pattern.exec(line));
    const [tank, volume] = [TAPE_TANK, TAPE_VOLUME].map((pattern) => pattern.exec(line));
    if (moment) [, date, time] = moment;
    else if (header)
      titles = header[1].toUpperCase().match(/(?:(?:TC|NET|WATER(?= VOL)|\d+%) )?[A-Z]+(?: ?\(\w+\))?/g) ?? [];
    else if (row && titles.length > 0) add(row.slice(1, 3), volumeIn(titles, row[3].split(/ +/)));
    else if (tank) onTape = tank.slice(1);
    else if (volume && onTape.length > 0) add(onTape, volume[1]);
    // A tank whose probe has failed has words for figures. Its row is kept, to be listed as unusable.
    else if (titles.length > 0 && isInTanks && /^\d\d? +\S.* {2}/.test(line)) add(line.split(/ {2,}/).slice(0, 2), "");
    // The site's name is the first line of its heading, above its address.
    else if (!NO_SITE_NAME.test(line) && (isInTanks || !site)) [site, isInTanks] = [line, false];
  }
  const header = { line: 0, cells: ["Station", "Tank", "Product", "Stock", "Date", "Time"] };
  return rows.length > 0 ? { name: "", rows: [header, ...rows] } : undefined;
}

/** With its unit. A gauge that names none counts in gallons if it has heights in inches and degrees Fahrenheit. */
function volumeIn(titles: string[], figures: string[]): string {
  const under = (title: RegExp) => figures[titles.findIndex((each) => title.test(each))];
  const isVolume = /^(VOL|GAL|LIT|GROSS)/;
  const volume = under(isVolume);
  if (volume === undefined || figures.length !== titles.length) return "";
  const title = titles.find((each) => isVolume.test(each)) ?? "";
  const named = /\((\w+)\)/.exec(title)?.[1] ?? /GAL|LITER|LITRE/.exec(title)?.[0];
  const isAmerican = Number(under(/^HEIGHT/)) < 150 && Number(under(/^TEMP/)) > 35;
  return `${volume} ${named ?? (isAmerican || titles.includes("INCHES") ? "gal" : "L")}`;
}
