import { isServer, QueryClient, queryOptions, type UseQueryOptions, useQuery } from "@tanstack/react-query";
import { type Answer, call, type Input, type InputAnd, type Route } from "./api";

export type Read = Extract<Route, `GET ${string}`>;

type FirstWord<Path> = Path extends `${infer Word}/${string}` ? Word : Path;
type TopicOf<R> = R extends `GET /api/days/{day}/${infer Rest}`
  ? FirstWord<Rest>
  : R extends `GET /api/${infer Rest}`
    ? FirstWord<Rest>
    : never;

/** What a read is about: the first word of its address, after any day. */
export type Topic = TopicOf<Read>;
export const topicOf = (route: string) => route.replace("/days/{day}", "").split("/")[2] as Topic;

/** The topics that are worked out from others, or lose records with them. */
const DEPENDS_ON: Partial<Record<Topic, Topic[]>> = {
  supply: ["terminals", "products", "plan"],
  drivers: ["trucks"],
  customers: ["stations"],
  calendar: ["drivers", "stations"],
  problem: ["carriers", "supply", "calendar", "orders", "trucks", "terminals", "breakdowns", "travel"],
  "haulage-problem": ["haulage", "settings", "travel"],
  "carry-over": ["orders", "plan"],
  orders: ["standing-orders"],
  "standing-orders": ["stations", "products", "settings"],
  tanks: ["orders", "plan"],
  forecasts: ["tanks", "calendar"],
  week: ["forecasts", "problem"],
  trucks: ["terminals", "products"],
  scenarios: ["trucks"],
  travel: ["stations", "terminals", "trucks", "haulage"],
  basis: ["problem", "scenarios", "truck-types"],
  progress: ["facts", "plan", "orders"],
  plans: ["plan", "facts"],
  reports: ["plan", "facts", "customers", "carriers"],
  messages: ["mail", "webhooks"],
  history: ["plan", "facts"],
  session: ["accounts"],
  activity: ["accounts", "tokens"],
};

const follows = (topic: Topic, changed: Topic[]): boolean =>
  changed.includes(topic) || (DEPENDS_ON[topic] ?? []).some((source) => follows(source, changed));

/** The server is usually on this machine, so requests go out even when the browser thinks that it is offline. */
const defaultOptions = {
  queries: { retry: false, networkMode: "always" },
  mutations: { networkMode: "always" },
} as const;

let shared: QueryClient | undefined;

/** One for the browser's tab, and a new one for each page that the server renders. */
export function queryClient(): QueryClient {
  if (isServer || !shared) shared = new QueryClient({ defaultOptions });
  return shared;
}

/** Call it with what has changed. Reads of that, and of all that depends on it, are made again. */
export function refresh(...changed: Topic[]): Promise<void> {
  return queryClient().invalidateQueries({ predicate: ({ queryKey }) => follows(topicOf(`${queryKey[0]}`), changed) });
}

/** A query with a function of its own starts its key with the route that it reads, so that `refresh` finds it. */
export const keyOf = (route: Read, ...rest: unknown[]) => [route, ...rest];

type ReadOptions<Raw, Data> = Omit<UseQueryOptions<Raw, Error, Data, unknown[]>, "queryKey" | "queryFn">;

export const readOf = <R extends Read>(route: R, input: Input<R>) =>
  queryOptions({
    queryKey: keyOf(route, input),
    queryFn: ({ signal }) => call(route, ...([input, { signal }] as InputAnd<R, object>)),
  });

export function useRead<R extends Read, Data = Answer<R>>(
  route: R,
  ...[input, options]: InputAnd<R, ReadOptions<Answer<R>, Data>>
) {
  const { queryKey, queryFn } = readOf(route, (input ?? {}) as Input<R>);
  return useQuery<Answer<R>, Error, Data, unknown[]>({ queryKey, queryFn, ...options });
}

/** The routes that list records a page at a time. */
export type List = { [R in Read]: Answer<R> extends { items: unknown[] } ? R : never }[Read];
export type Item<R extends List> = Answer<R>["items"][number];

export async function everyPage<R extends List>(route: R, filter?: Input<R>["query"]): Promise<Item<R>[]> {
  let items: Item<R>[] = [];
  while (true) {
    const query = { ...(filter as object), limit: 20_000, offset: items.length };
    const page = await call(route as "GET /api/products", { query });
    items = items.concat(page.items);
    if (page.items.length === 0 || items.length >= page.total) return items;
  }
}

export const useAll = <R extends List>(route: R, filter?: Input<R>["query"]) =>
  useQuery({ queryKey: keyOf(route, "all", filter), queryFn: () => everyPage(route, filter) });
