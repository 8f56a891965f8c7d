import type { KeyboardEvent } from "react";
import { only, placeAfter, placeAfterTab, within } from "@/lib/client/order-sheet/selection";
import type { Grid } from "./use-grid";

/** For the help that the screen shows. */
export const KEYS = [
  ["Arrows, Tab", "Move. With Shift, arrows select; with Ctrl, they go to the edge"],
  ["0–9, Enter", "Type a quantity, or change it"],
  ["Delete", "Remove the selected orders"],
  ["W, M", "Window, minimum"],
  ["P", "Next priority, for all that is selected"],
  ["Space", "Details and history"],
  ["Ctrl C, X, V", "Copy, cut and paste, also with a spreadsheet"],
  ["Ctrl D", "Fill down"],
  ["Ctrl Z, Y", "Undo, redo"],
  ["/", "Search"],
  ["Esc, then Tab", "Leave the grid"],
] as const;

function commandFor({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent, grid: Grid): (() => void) | undefined {
  const withControl: Record<string, () => void> = {
    a: () =>
      grid.select({ active: { row: 0, column: 1 }, reach: { row: grid.last.row, column: grid.products.length } }),
    d: grid.fillDown,
    y: grid.redo,
    z: shiftKey ? grid.redo : grid.undo,
  };
  const alone: Record<string, () => void> = {
    enter: () => grid.type(),
    f2: () => grid.type(),
    delete: grid.clear,
    backspace: grid.clear,
    " ": () => grid.open("litres"),
    w: () => grid.open("window"),
    m: () => grid.open("minimum"),
    p: grid.nextPriority,
  };
  if (ctrlKey || metaKey) return withControl[key.toLowerCase()];
  return /^\d$/.test(key) ? () => grid.type(key) : alone[key.toLowerCase()];
}

function tab({ shiftKey }: KeyboardEvent, grid: Grid): boolean {
  const place = placeAfterTab(grid.selection.active, shiftKey, grid.rows.length, grid.products.length);
  if (place) grid.select(only(place));
  return place !== undefined;
}

/** A key on the grid itself. Returns whether it meant something there. */
export function pressOnGrid(event: KeyboardEvent, grid: Grid): boolean {
  if (event.altKey) return false;
  if (event.key === "Tab") return tab(event, grid);
  const { active, reach } = grid.selection;
  const place = placeAfter(event.key, event.ctrlKey || event.metaKey, event.shiftKey ? reach : active, grid.last);
  if (place) grid.select(event.shiftKey ? { active, reach: place } : only(place));
  const command = commandFor(event, grid);
  command?.();
  return Boolean(place ?? command);
}

/** A key in the cell that is being typed in. Returns whether it ended the typing. */
export function pressInCell(event: KeyboardEvent<HTMLInputElement>, grid: Grid): boolean {
  const { key, shiftKey, currentTarget: input } = event;
  const { active } = grid.selection;
  if (key === "Escape") {
    grid.editor.cancel();
    grid.focus();
    return true;
  }
  const leavesText =
    (key === "ArrowLeft" && input.selectionEnd === 0) ||
    (key === "ArrowRight" && input.selectionStart === input.value.length);
  const isShortcut = /^[wmp]$/i.test(key) && !event.ctrlKey && !event.metaKey;
  if (!leavesText && !isShortcut && !["Enter", "Tab", "ArrowUp", "ArrowDown"].includes(key)) return false;
  if (!grid.editor.finish()) return true;
  grid.focus();
  if (key === "Enter") grid.select(only(within({ ...active, row: active.row + (shiftKey ? -1 : 1) }, grid.last)));
  else pressOnGrid(event, grid);
  return true;
}
