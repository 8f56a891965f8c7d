/** How the server can be reached. `start` says so through the environment, which the web bundle shares. */
export type Exposure = {
  /** The address that it listens on. */
  host: string;
  /** The address that people open, when a proxy stands in front. */
  url?: string;
  /** How many proxies a request passes. One with `url`, unless given. */
  proxies?: number;
};

/** Set by the server on each request, whatever the client sent. */
export const CLIENT_ADDRESS_HEADER = "x-ullage-client";

export function isLoopback(hostname: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(hostname);
}

export function declareExposure({ host, url, proxies = url ? 1 : 0 }: Exposure): void {
  process.env.ULLAGE_PROXIES_IN_FRONT = String(proxies);
  process.env.ULLAGE_LOOPBACK_ONLY = isLoopback(host) && !url && proxies === 0 ? "yes" : "no";
  process.env.ULLAGE_URL = url ?? "";
}

/** Only this machine can reach the server. Anything that has not said so is taken to be on a network. */
export function isLoopbackOnly(): boolean {
  return process.env.ULLAGE_LOOPBACK_ONLY === "yes";
}

export function publicUrl(): URL | undefined {
  return process.env.ULLAGE_URL ? new URL(process.env.ULLAGE_URL) : undefined;
}

export const proxiesInFront = () => Number(process.env.ULLAGE_PROXIES_IN_FRONT ?? 0);
