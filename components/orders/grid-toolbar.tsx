"use client";

import { Keyboard, Redo2, SlidersHorizontal, Undo2 } from "lucide-react";
import { Fragment, useEffect, useRef } from "react";
import { Button, Checkbox, IconButton, Popover, SearchInput } from "@/components/ui";
import { formatLitres } from "@/lib/client/format";
import { KEYS } from "./grid-keys";
import { SaveStatus } from "./save-state";
import type { Grid } from "./use-grid";

interface ToolbarProps {
  grid: Grid;
  search: string;
  onSearch(text: string): void;
  onlyOrdering: boolean;
  onOnlyOrdering(only: boolean): void;
}

export function GridToolbar({ grid, search, onSearch, onlyOrdering, onOnlyOrdering }: ToolbarProps) {
  const { state, area, element } = grid;
  const searchForm = useRef<HTMLFormElement>(null);
  useEffect(() => {
    function searchOnSlash(event: KeyboardEvent) {
      if (event.key !== "/" || (event.target !== element.current && event.target !== document.body)) return;
      event.preventDefault();
      searchForm.current?.querySelector("input")?.select();
    }
    document.addEventListener("keydown", searchOnSlash);
    return () => document.removeEventListener("keydown", searchOnSlash);
  }, [element]);

  const thenBack = (action: () => void) => () => {
    action();
    grid.focus();
  };
  const isRange = area.top !== area.bottom || area.left !== area.right;
  return (
    <div className="flex flex-wrap items-center gap-x-3 gap-y-1 border-b p-2 pr-3">
      <form
        ref={searchForm}
        className="w-44 sm:w-60"
        onSubmit={(event) => {
          event.preventDefault();
          grid.focus();
        }}
      >
        <SearchInput label="Search stations" value={search} onChange={onSearch} />
      </form>
      <Checkbox label="Only with orders" checked={onlyOrdering} onChange={onOnlyOrdering} />
      <div className="flex flex-1 items-center justify-end gap-1">
        {isRange && (
          <span className="mr-2 whitespace-nowrap text-muted text-xs">
            Selected: {formatLitres(grid.selectedLitres())}
          </span>
        )}
        <Button
          variant="ghost"
          icon={SlidersHorizontal}
          disabled={grid.rows.length === 0}
          onClick={() => grid.open("litres")}
        >
          Details
        </Button>
        <IconButton icon={Undo2} label="Undo" disabled={state.undoable.length === 0} onClick={thenBack(grid.undo)} />
        <IconButton icon={Redo2} label="Redo" disabled={state.redoable.length === 0} onClick={thenBack(grid.redo)} />
        <Popover label="Keys" trigger={<IconButton icon={Keyboard} label="Keys" />}>
          <dl className="grid grid-cols-[auto_1fr] gap-x-4 gap-y-1.5 text-xs">
            {KEYS.map(([keys, meaning]) => (
              <Fragment key={keys}>
                <dt className="whitespace-nowrap font-medium">{keys}</dt>
                <dd className="text-muted">{meaning}</dd>
              </Fragment>
            ))}
          </dl>
        </Popover>
        {grid.mayChange && <SaveStatus grid={grid} />}
      </div>
    </div>
  );
}
