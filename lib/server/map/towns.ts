import { straightKm } from "../../domain/model/roads";
import type { Point } from "../../domain/travel/service";
import type { Town } from "./street-sheets";

const CELL_DEGREES = 0.2;
/** By rank, how far a place's name is used. Of those in reach, the nearest for its size is taken. */
const REACH_KM = [15, 6, 4, 2, 1];
const VILLAGE = 2;

const cellOf = ({ lat, lon }: Point, up = 0, right = 0) =>
  `${Math.floor(lat / CELL_DEGREES) + up} ${Math.floor(lon / CELL_DEGREES) + right}`;

/** Most roads, and many houses, do not say which town they are in. */
export class Towns {
  private readonly cells = new Map<string, Town[]>();

  add(town: Town): void {
    if (!this.cells.get(cellOf(town))?.push(town)) this.cells.set(cellOf(town), [town]);
  }

  /** The city, town or village that a point seems to lie in, and then its suburb or hamlet. */
  namesAt(at: Point): string[] {
    const near = [-1, 0, 1]
      .flatMap((up) => [-1, 0, 1].flatMap((right) => this.cells.get(cellOf(at, up, right)) ?? []))
      .map((town) => ({ town, share: straightKm(town, at) / REACH_KM[town.rank] }))
      .filter(({ share }) => share < 1)
      .sort((a, b) => a.share - b.share)
      .map(({ town }) => town);
    return [near.find(({ rank }) => rank <= VILLAGE), near.find(({ rank }) => rank > VILLAGE)].flatMap(
      (town) => town?.name ?? [],
    );
  }
}
