import type { Point } from "../../domain/travel/service";
import { quoted } from "../../files/import/plain-words";
import type { Preview } from "../../files/import/preview";
import { RowError } from "../../files/import/table";

export type Placer = ReturnType<typeof placerWith>;

/** Gives each address the position that the user has accepted for it. The import itself never looks one up. */
export function placerWith(given: Record<string, Point>) {
  const positions = new Map(Object.entries(given));
  const asked: NonNullable<Preview["addresses"]> = [];
  return {
    asked,
    positionOf(line: number, name: string, address: string): Point {
      asked.push({ line, name, address });
      const position = positions.get(address);
      if (!position) throw new RowError(`${quoted(address)} is not placed on the map`);
      return position;
    },
  };
}
