// Keeps the driver's page and its files, so that it opens with no signal. The page itself keeps the work and the reports.

const CACHE = "ullage driver";
const PAGE = "/driver";
const ALWAYS = ["/icon.svg", "/driver.webmanifest"];
/** A weak signal can hang for minutes. After this the kept page is shown, and the new one is kept for next time. */
const PATIENCE_MS = 3000;

/** The page is kept only once all its files are, so that an upgrade cut short leaves the old one whole. */
async function keep(response) {
  const cache = await caches.open(CACHE);
  const named = (await response.clone().text()).match(/static\/(?:chunks|css|media)\/[^"'\\\s?)]+\.\w+/g) ?? [];
  const files = [...new Set([...named.map((file) => `/_next/${file}`), ...ALWAYS])];
  const stored = new Map((await cache.keys()).map((request) => [new URL(request.url).pathname, request]));
  await cache.addAll(files.filter((file) => !stored.has(file)));
  await cache.put(PAGE, response);
  for (const [path, request] of stored) if (path !== PAGE && !files.includes(path)) await cache.delete(request);
}

/** Our own request, since the server refuses one that a link on another site began and a worker passed on. */
async function fetchPage() {
  const response = await fetch(PAGE, { cache: "no-store" });
  if (!response.ok || response.redirected) throw new Error(`The server answered ${response.status}.`);
  return response;
}

async function openPage(event) {
  const renewed = fetchPage().then(keep);
  event.waitUntil(renewed.catch(() => {}));
  await Promise.race([renewed.catch(() => {}), new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);
  return (await caches.match(PAGE)) ?? fetch(PAGE);
}

self.addEventListener("install", (event) => {
  event.waitUntil(fetchPage().then(keep).then(() => self.skipWaiting()));
});

self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("fetch", (event) => {
  const { pathname } = new URL(event.request.url);
  if (event.request.mode === "navigate" && pathname === PAGE) event.respondWith(openPage(event));
  else if (pathname.startsWith("/_next/static/") || ALWAYS.includes(pathname))
    event.respondWith(caches.match(pathname, { ignoreVary: true }).then((kept) => kept ?? fetch(event.request)));
});
