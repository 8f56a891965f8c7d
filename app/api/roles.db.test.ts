import { beforeAll, describe, expect, test } from "vitest";
import { LOWEST_ROLE, ROLES } from "@/lib/domain/access/roles";
import { addTestAccount, signedIn } from "@/lib/server/accounts/testing";
import { issueToken } from "@/lib/server/accounts/tokens";
import { saveDrivers } from "@/lib/server/company/drivers";
import { saveTerminals } from "@/lib/server/company/terminals";
import { saveTrucks } from "@/lib/server/company/trucks";
import { saveCustomer } from "@/lib/server/customers/customers";
import { useTestDatabase } from "@/lib/server/db/testing";
import { listRoutes } from "@/lib/server/http/route-list";
import { issueLinks } from "@/lib/server/links/links";

// Found by their files, so a new route is walked without anyone remembering to add it.
const routes = listRoutes(import.meta.glob("/app/**/route.{ts,tsx,js}", { eager: true }));

/** The lowest role for each route, stated apart from the routes. The first match holds. */
const POLICY = [
  [/^(GET \/api\/health|POST \/api\/(sign-in|sign-out|setup))$/, "anyone"],
  [/ \/api\/driver\//, "a driver's link"],
  [/ \/api\/customer\//, "a customer's link"],
  [/ \/api\/driver-links\b/, "dispatcher"],
  [/ \/api\/customers\/\{id\}\/link$|^POST \/api\/order-requests\b/, "operator"],
  [/ \/api\/(accounts|tokens|mail|webhooks|activity|travel\/(settings|test|geocoder))\b/, "administrator"],
  [/^GET | \/api\/(\{unknown\}|session\/password|travel\/shapes)$/, "read-only"],
  [/ \/api\/(settings|demo|sheets\/matrix)$|^DELETE \/api\/travel\/cache/, "administrator"],
  [/ \/api\/travel\/map\b/, "administrator"],
  [/ \/api\/travel\/addresses$/, "operator"],
  [
    / \/api\/(products|terminals|trucks|carriers|(sheets\/)?drivers|truck-types|scenarios|forecasts|jobs\/(comparison|sweep)|\w+\/(haulage-)?trucks|sheets\/terminals)\b/,
    "manager",
  ],
  [
    / \/api\/(days\/\{day\}\/(plan|breakdowns|facts|tickets)|messages|settings\/goals|week|(sheets\/)?(supply|calendar)|travel|jobs|days\/\{day\}\/carry-over)\b/,
    "dispatcher",
  ],
  [
    / \/api\/(days\/\{day\}\/orders|orders|standing-orders|stations|customers|tanks|haulage|sheets\/(orders|stations|tanks|sales))\b/,
    "operator",
  ],
];

/** A change that the policy does not name is held to its own word, and is never for strangers or the read-only. */
function lowestRole({ method, path, spec }) {
  const named = POLICY.find(([pattern]) => pattern.test(`${method} ${path}`));
  if (named) return named[1];
  return ["public", "read"].includes(spec.permission) ? "operator" : LOWEST_ROLE[spec.permission];
}

useTestDatabase({ keepRows: true });

const callers = [{ who: "a stranger", rank: -1, headers: new Headers() }];
beforeAll(async () => {
  for (const role of ROLES.toReversed()) {
    const { email } = await addTestAccount(role);
    const { token } = await issueToken({ name: role, role }, "Tester");
    const rank = ROLES.indexOf(role);
    callers.push({ who: `${role} signed in`, rank, headers: await signedIn(email) });
    callers.push({ who: `${role} by token`, rank, headers: new Headers({ authorization: `Bearer ${token}` }) });
  }
  const [terminal] = await saveTerminals([{ name: "Depot" }], "Tester");
  const [truck] = await saveTrucks([{ name: "T1", terminal, compartments: [{ litres: 5000 }] }], "Tester");
  const [driver] = await saveDrivers([{ name: "Early", terminal, shift: [0, 600] }], "Tester");
  const customer = await saveCustomer({ name: "Dealer" }, "Tester");
  const { links } = await issueLinks([`driver:${driver}`, `truck:${truck}`, `customer:${customer}`], "Tester");
  expect(links).toHaveLength(3);
  for (const { holder, path } of links) {
    const link = holder.startsWith("customer") ? "a customer's link" : "a driver's link";
    callers.push({
      who: holder,
      rank: -1,
      link,
      headers: new Headers({ authorization: `Bearer ${path.split("#")[1]}` }),
    });
  }
});

async function outcome({ method, path, handler }, headers) {
  const params = Object.fromEntries([...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => [name, "none"]));
  const request = new Request(`http://127.0.0.1${path}`, { method, headers });
  const { status } = await handler(request, { params: Promise.resolve(params) });
  return status === 401 || status === 403 || status >= 500 ? status : "let in";
}

test("the walk finds the routes", () => {
  expect(routes.map(({ method, path }) => `${method} ${path}`)).toContain("DELETE /api/stations/{id}");
  // The gate in front of pages lets in any role, so a route must be where its own check is the only one.
  expect(routes.filter(({ path }) => !path.startsWith("/api/"))).toEqual([]);
});

describe.each(routes)("$method $path", (route) => {
  test("lets in just the roles that the policy names", async () => {
    const lowest = lowestRole(route);
    if (lowest === "anyone") return expect(await outcome(route, new Headers())).toBe("let in");

    const isForLink = !ROLES.includes(lowest);
    for (const { who, rank, link, headers } of callers) {
      const isLetIn = isForLink ? link === lowest : rank >= ROLES.indexOf(lowest);
      const isKnown = isForLink ? link !== undefined : rank >= 0;
      expect(await outcome(route, headers), who).toBe(isLetIn ? "let in" : isKnown ? 403 : 401);
    }
  });
});
