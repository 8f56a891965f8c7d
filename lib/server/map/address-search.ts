import MiniSearch from "minisearch";
import type { AddressMatch, FoundPlace } from "../../domain/map/addresses";
import { straightKm } from "../../domain/model/roads";
import { type Entry, housesOn, readEntries } from "./address-book";
import { addressWords, isNothingOrCountry, without, withoutAny } from "./address-words";
import { Towns } from "./towns";

const MOST_PLACES = 6;
const MOST_ENTRIES = 40;
/** A building, its door and its pumps may each carry the address. */
const SAME_PLACE_KM = 0.15;
const SAME_STREET_KM = 10;
/** A match that ranks this far below the best is only noise. */
const WORST_RANK_GAP = 0.45;
/** So that "fuel Vaduz" lists a town's stations, whatever they are called. */
const FUEL_WORDS = ["fuel", "petrol", "gas", "station", "tankstelle"];

type Candidate = { place: FoundPlace; isExact: boolean; unexplained: number; score: number };

/** Sure only of an exact match that has no rival elsewhere. */
export function matchOf(candidates: Pick<Candidate, "place" | "isExact">[]): AddressMatch {
  const isSame = (a: FoundPlace, b: FoundPlace) =>
    a.address === b.address &&
    a.name === b.name &&
    straightKm(a, b) < (a.kind === "street" ? SAME_STREET_KM : SAME_PLACE_KM);
  const places = candidates.map(({ place }) => place);
  const exact = candidates.filter(({ isExact }) => isExact);
  return {
    places: places
      .filter((place, index) => places.findIndex((other) => isSame(place, other)) === index)
      .slice(0, MOST_PLACES),
    sure: Boolean(candidates[0]?.isExact) && exact.every(({ place }) => straightKm(place, places[0]) < SAME_PLACE_KM),
  };
}

/** Finds addresses and fuel stations in a built map. Slips of spelling are forgiven, but never make a sure match. */
export async function openAddressSearch(folder: string): Promise<(text: string) => Promise<AddressMatch>> {
  const entries = await readEntries(folder);
  for (const { kind, within } of entries) if (kind === "fuel") within.push(...FUEL_WORDS);
  const towns = new Towns();
  const index = new MiniSearch({ fields: ["title", "within"], tokenize: addressWords });
  for (const [id, { title, address = "", town, within, lat, lon, rank }] of entries.entries()) {
    if (rank !== undefined) towns.add({ name: title, lat, lon, rank });
    index.add({ id, title: `${title} ${address}`, within: [town, ...within].join(" , ") });
  }

  async function candidatesAt(id: number, words: string[], score: number): Promise<Candidate[]> {
    const entry: Entry = entries[id];
    const { kind, title, town, within, address = "", lat, lon } = entry;
    const rest = without(words, addressWords(title));
    const unexplained = withoutAny(rest ?? words, [address, town, ...within]);
    const whole: Candidate = {
      place: {
        kind,
        lat,
        lon,
        ...(kind === "fuel" && { name: title }),
        address: joined(kind === "fuel" ? address : title, town),
      },
      isExact: kind === "fuel" && rest !== undefined && rest.length > 0 && isNothingOrCountry(unexplained),
      unexplained: unexplained.length,
      score,
    };
    if (kind !== "street" || !words.some((word) => /\d/.test(word))) return [whole];

    const houses = (await housesOn(folder, id)).flatMap(([, number, lat, lon, city, postcode]): Candidate[] => {
      const others = without(rest ?? words, addressWords(number));
      if (!others) return [];
      // What a house says of itself holds, though the street may run on into the next town.
      const names = city ? [city] : towns.namesAt({ lat, lon });
      const left = withoutAny(others, [
        ...names,
        ...(postcode ? [postcode] : within.filter((name) => /\d/.test(name))),
      ]);
      const place = joined(`${title} ${number}`, `${postcode} ${names[0] ?? ""}`.trim());
      const isExact = rest !== undefined && isNothingOrCountry(left);
      return [{ place: { kind: "address", address: place, lat, lon }, isExact, unexplained: left.length, score }];
    });
    return [...houses, whole];
  }

  return async (text) => {
    const words = addressWords(text);
    const isWord = (term: string) => term.length > 3 && !/\d/.test(term);
    const hits = index
      .search(text, { boost: { title: 2 }, prefix: isWord, fuzzy: (term) => isWord(term) && 0.2 })
      // That both are streets is no likeness.
      .filter(({ terms }) => terms.some((term) => term.length > 3) || terms.length >= words.length - 1);
    const candidates: Candidate[] = [];
    for (const { id, score } of hits.slice(0, MOST_ENTRIES)) candidates.push(...(await candidatesAt(id, words, score)));
    const best = hits[0]?.score ?? 0;
    const rank = ({ place, unexplained, score }: Candidate) =>
      score / best - unexplained / words.length + (place.kind === "fuel" ? 0.05 : 0);
    const top = Math.max(...candidates.map(rank));
    const likely = candidates.filter((each) => each.isExact || rank(each) > top - WORST_RANK_GAP);
    return matchOf(likely.sort((a, b) => Number(b.isExact) - Number(a.isExact) || rank(b) - rank(a)));
  };
}

const joined = (...parts: (string | undefined)[]) => parts.filter(Boolean).join(", ");
