import { stat } from "node:fs/promises";
import type { Box, MapContents } from "../../domain/map/map-status";
import { AddressBookWriter } from "./address-book";
import { BadExtract } from "./extract-file";
import { readExtract } from "./read-extract";
import { boxOf, roadOf, StreetSheetWriter } from "./street-sheets";

/** Writes the street map and the address book into a folder, in one pass over the extract. */
export async function indexExtract(
  path: string,
  folder: string,
  onProgress: (share: number) => void,
): Promise<MapContents> {
  const { size } = await stat(path);
  const [sheets, book] = [new StreetSheetWriter(folder), new AddressBookWriter(folder)];
  let box: Box | undefined;
  let roads = 0;
  await readExtract(
    path,
    (feature) => {
      sheets.add(feature);
      book.add(feature);
      if (!roadOf(feature.tags) || feature.points.length < 2) return;
      box = boxOf(feature.points, box);
      roads++;
    },
    (read) => onProgress(read / size),
  );
  if (!box) throw new BadExtract("The file has no roads. It may be cut off, or hold only other things.");
  sheets.finish();
  book.finish();
  return { box, roads, ...book.counts };
}
