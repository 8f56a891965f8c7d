import type { Random } from "../../search/random";
import type { Genes } from "../common/operators";
import type { Decoder } from "./decoder";

/** A station is joined only to one of this many nearest. */
const NEIGHBOURS = 30;
/** How much the road between two stations counts against their saving. Each chromosome draws its own, so they differ. */
const ROAD_WEIGHT = { least: 0.4, most: 1.8 };

/** Draws chromosomes by Clarke and Wright's savings: pathways are joined end to end, the greatest saving first. */
export function savingsDrawer(decoder: Decoder, random: Random): () => Genes {
  const { km } = decoder.legs;
  const home = km.length - 1;
  const stations = Array.from({ length: home }, (_, station) => station);
  const pairs = stations.flatMap((from) =>
    stations
      .filter((to) => to !== from)
      .sort((a, b) => km[from][a] - km[from][b])
      .slice(0, NEIGHBOURS)
      .map((to) => ({ from, to, saving: 0 })),
  );

  return () => {
    const weight = random.between(ROAD_WEIGHT.least, ROAD_WEIGHT.most);
    for (const pair of pairs) pair.saving = km[pair.from][home] + km[home][pair.to] - weight * km[pair.from][pair.to];
    const pathwayOf = stations.map((station) => [station]);
    for (const { from, to, saving } of pairs.sort((a, b) => b.saving - a.saving)) {
      if (saving <= 0) break;
      const [head, tail] = [pathwayOf[from], pathwayOf[to]];
      if (head === tail || !isEnd(head, from) || !isEnd(tail, to)) continue;
      const joined = (head[0] === from ? head.toReversed() : head).concat(tail[0] === to ? tail : tail.toReversed());
      if (decoder.isOnePathway(joined)) for (const station of joined) pathwayOf[station] = joined;
    }
    const zeros = Array.from({ length: decoder.length - home }, (_, zero) => home + zero);
    const genes = random.shuffle([...new Set(pathwayOf)]).flatMap((pathway) => pathway.concat(zeros.pop() ?? []));
    return Int32Array.from(genes.concat(zeros));
  };
}

const isEnd = (pathway: number[], station: number) => pathway[0] === station || pathway.at(-1) === station;
