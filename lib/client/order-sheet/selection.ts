/** A place in the grid. Column 0 names the station, and the products follow. */
export type CellAt = { row: number; column: number };
/** `active` takes what is typed, and `reach` is the opposite corner. */
export type Selection = { active: CellAt; reach: CellAt };
export type Area = { top: number; bottom: number; left: number; right: number };

export const only = (place: CellAt): Selection => ({ active: place, reach: place });

export function areaOf({ active, reach }: Selection): Area {
  return {
    top: Math.min(active.row, reach.row),
    bottom: Math.max(active.row, reach.row),
    left: Math.min(active.column, reach.column),
    right: Math.max(active.column, reach.column),
  };
}

export function within({ row, column }: CellAt, last: CellAt): CellAt {
  return { row: Math.max(0, Math.min(row, last.row)), column: Math.max(0, Math.min(column, last.column)) };
}

const ROWS_IN_PAGE = 15;

/** Where a key leads, as in a spreadsheet. `far` is Ctrl or ⌘, which goes to the edge. */
export function placeAfter(key: string, far: boolean, { row, column }: CellAt, last: CellAt): CellAt | undefined {
  const step = far ? Infinity : 1;
  const places: Record<string, CellAt | undefined> = {
    ArrowUp: { row: row - step, column },
    ArrowDown: { row: row + step, column },
    ArrowLeft: { row, column: column - step },
    ArrowRight: { row, column: column + step },
    PageUp: { row: row - ROWS_IN_PAGE, column },
    PageDown: { row: row + ROWS_IN_PAGE, column },
    Home: { row: far ? 0 : row, column: 1 },
    End: { row: far ? last.row : row, column: last.column },
  };
  const place = places[key];
  return place && within(place, last);
}

/** The next product's cell, or the one before, going on in the next row. None past either end of the grid. */
export function placeAfterTab({ row, column }: CellAt, backwards: boolean, rows: number, products: number) {
  const from = backwards ? Math.min(Math.max(column, 1), products + 1) : Math.min(column, products);
  const index = row * products + from - 1 + (backwards ? -1 : 1);
  if (index < 0 || index >= rows * products) return undefined;
  return { row: Math.floor(index / products), column: (index % products) + 1 };
}
