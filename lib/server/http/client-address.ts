import { isIPv4, isIPv6 } from "node:net";

export const UNKNOWN_ADDRESS = "unknown";

/**
 * Who a request is from, for limits on sign-ins. Each proxy adds the address that it saw to the end of
 * X-Forwarded-For. Whatever comes before the outermost one's entry, the client made up.
 */
export function clientAddress(peer: string | undefined, forwardedFor: string | undefined, proxies: number): string {
  const hops = forwardedFor?.split(",") ?? [];
  return networkOf((proxies === 0 ? peer : (hops.at(-proxies) ?? hops[0])) ?? "");
}

/** Without its port, which differs for each connection. An IPv6 client has a whole /64 to choose addresses from. */
function networkOf(written: string): string {
  const address = written
    .trim()
    .replace(/^\[(.*)\](:\d+)?$/, "$1")
    .replace(/^(?:::ffff:)?([\d.]+)(:\d+)?$/i, "$1")
    .replace(/%.*/, "");
  if (isIPv4(address)) return address;
  if (!isIPv6(address)) return UNKNOWN_ADDRESS;
  const [head, tail = []] = address.split("::").map((part) => part.split(":").filter(Boolean));
  const groups = [...head, ...Array(8 - head.length - tail.length).fill("0"), ...tail].slice(0, 4);
  return `${groups.map((group) => Number.parseInt(group, 16).toString(16)).join(":")}::/64`;
}
