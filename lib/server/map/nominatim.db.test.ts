import { afterEach, beforeEach, expect, test } from "vitest";
import { useTestDatabase } from "../db/testing";
import { mapStatus, matchAddresses } from "./administer";
import { saveGeocoder } from "./nominatim";
import { startNominatim } from "./testing/nominatim";

useTestDatabase();

const address = { house_number: "4", road: "Mill Street", village: "Westby", postcode: "9001", country: "Switzerland" };
let standIn: Awaited<ReturnType<typeof startNominatim>>;
beforeEach(async () => {
  standIn = await startNominatim([{ lat: "47.0055", lon: "9.005", display_name: "4, Mill Street, Westby", address }]);
});
afterEach(() => standIn.close());

const name = () => saveGeocoder({ address: standIn.address, email: "desk@example.com" });

test("no server is asked until one is named", async () => {
  expect((await mapStatus()).addressSearch).toBeUndefined();
  await expect(matchAddresses(["Mill Street 4"])).rejects.toMatchObject({ status: 409 });
  await expect(saveGeocoder({ address: "my-server", email: "" })).rejects.toThrow("must start with http");
});

test("it is told who asks, asked once a second, and never asked twice; and a loose answer is not sure", async () => {
  await name();
  const [[exact], [loose]] = await Promise.all(
    ["4 Mill St, Westby", "4 Mill St, Easton"].map((text) => matchAddresses([text])),
  );
  expect(exact).toEqual({
    sure: true,
    places: [{ kind: "address", address: "Mill Street 4, 9001 Westby", lat: 47.0055, lon: 9.005 }],
  });
  expect(loose).toEqual({ ...exact, sure: false });
  expect(await matchAddresses(["4  mill st, westby"])).toEqual([exact]);

  const [first, second, third] = standIn.requests;
  expect(third).toBeUndefined();
  expect(second.at - first.at).toBeGreaterThanOrEqual(1000);
  expect(first.userAgent).toMatch(/^Ullage\/\d/);
  expect([first.url.pathname, first.url.searchParams.get("email")]).toEqual(["/search", "desk@example.com"]);
});

test("a refusal is not tried again, and does not give away the server's address", async () => {
  await name();
  standIn.status = 429;
  const message = "The address server says that it is asked too often (HTTP 429).";
  await expect(matchAddresses(["Mill Street 4", "Mill Street 5"])).rejects.toMatchObject({ status: 503, message });
  expect(standIn.requests).toHaveLength(1);
});
