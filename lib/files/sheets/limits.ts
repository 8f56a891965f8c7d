import { InputError } from "../../domain/model/input-error";

const MEGABYTE = 1024 * 1024;

export const SHEET_LIMITS = {
  bytes: 20 * MEGABYTE,
  unpackedBytes: 100 * MEGABYTE,
  rows: 500_000,
  cells: 5_000_000,
};

const count = (amount: number) => amount.toLocaleString("en");

export function checkFileSize(bytes: number): void {
  if (bytes <= SHEET_LIMITS.bytes) return;
  const size = Math.ceil(bytes / MEGABYTE);
  throw new InputError(`The file is ${size} MB, and the limit is ${SHEET_LIMITS.bytes / MEGABYTE} MB. Split it.`);
}

export function tooLargeUnpacked(): InputError {
  const limit = SHEET_LIMITS.unpackedBytes / MEGABYTE;
  return new InputError(`The workbook unpacks to more than the limit of ${limit} MB. Save the one sheet as CSV.`);
}

export function checkSheetSize(rows: number, cells: number): void {
  if (rows > SHEET_LIMITS.rows) {
    throw new InputError(`The file has more than the limit of ${count(SHEET_LIMITS.rows)} rows. Split it.`);
  }
  if (cells > SHEET_LIMITS.cells) {
    throw new InputError(`The file has more than the limit of ${count(SHEET_LIMITS.cells)} cells. Split it.`);
  }
}
