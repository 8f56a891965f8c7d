import { randomBytes } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { identify } from "../accounts/authorise";
import { clientAddress } from "./client-address";
import { CLIENT_ADDRESS_HEADER, isLoopback, isLoopbackOnly, proxiesInFront, publicUrl } from "./exposure";
import { HttpError } from "./http-error";

// What every request passes before a page or a route sees it.

/** Each route under /api/ checks its own permission. The rest is what the sign-in page and the private links' pages are made of. */
const NEEDS_NO_PAGE_CHECK =
  /^\/(api\/|_next\/static\/|(sign-in|setup|my-orders|driver|driver-worker\.js|driver\.webmanifest|icon\.svg|favicon\.ico)$)/;

/** True if the request may go on. False if it has been answered; or it throws an `HttpError`. */
export async function admit(request: IncomingMessage, response: ServerResponse, dev: boolean): Promise<boolean> {
  addSecurityHeaders(request, response, dev);
  refuseForeign(request);
  request.headers[CLIENT_ADDRESS_HEADER] = clientAddress(
    request.socket.remoteAddress,
    request.headers["x-forwarded-for"]?.toString(),
    proxiesInFront(),
  );

  const { pathname, search } = new URL(`http://ullage${request.url?.replace(/^(?!\/)/, "/")}`);
  decodeURIComponent(pathname); // Throws here, to be refused in words, and not deep in the router.
  if (NEEDS_NO_PAGE_CHECK.test(pathname) || (dev && pathname.startsWith("/_"))) return true;
  if (await identify(credentialsOf(request))) return true;
  const back = pathname === "/" && !search ? "" : `?next=${encodeURIComponent(pathname + search)}`;
  response.writeHead(307, { location: `/sign-in${back}`, "cache-control": "no-store" }).end();
  return false;
}

/** A web page from elsewhere can make a browser call this machine, by our address or by a name that it points at us. */
function refuseForeign({ headers }: IncomingMessage): void {
  const { host = "", origin } = headers;
  if (isLoopbackOnly() && !isLoopback(host.replace(/:\d+$/, ""))) {
    throw new HttpError(
      403,
      "This server answers only to localhost. Start it with --host or --url to use another name.",
    );
  }
  const ours = [`http://${host}`, `https://${host}`, publicUrl()?.origin];
  // An image or a script is fetched without an Origin. Only a link that someone follows may come from another site.
  const isEmbedded = /-site$/.test(String(headers["sec-fetch-site"])) && headers["sec-fetch-dest"] !== "document";
  if (isEmbedded || (origin !== undefined && !ours.includes(origin))) {
    throw new HttpError(403, "Requests from another site's pages are refused.");
  }
}

function credentialsOf({ headers: { cookie, authorization } }: IncomingMessage): Headers {
  return new Headers({ ...(cookie && { cookie }), ...(authorization && { authorization }) });
}

function addSecurityHeaders(request: IncomingMessage, response: ServerResponse, dev: boolean): void {
  const nonce = randomBytes(16).toString("base64");
  const policy = [
    "default-src 'self'",
    // The exact solver is WebAssembly. React's development build needs eval.
    `script-src 'self' 'nonce-${nonce}' ${dev ? "'unsafe-eval'" : "'wasm-unsafe-eval'"}`,
    "style-src 'self' 'unsafe-inline'",
    // The address of map tiles is a setting.
    "img-src 'self' data: blob: https: http:",
    "worker-src 'self' blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");
  // Next.js takes the nonce for its own scripts from the request.
  request.headers["content-security-policy"] = policy;
  request.headers["x-nonce"] = nonce;
  response.setHeader("content-security-policy", policy);
  response.setHeader("x-content-type-options", "nosniff");
  // Tile servers ask for a Referer. This sends our origin, and never a page's address.
  response.setHeader("referrer-policy", "strict-origin-when-cross-origin");
}
