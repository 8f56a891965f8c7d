import { expect, test } from "vitest";
import { listActivity } from "@/lib/server/accounts/activity";
import { useTestDatabase } from "@/lib/server/db/testing";
import { POST } from "./sheets/stations/route";

useTestDatabase();

test("an import is recorded as a change, and its preview is not", async () => {
  const file = Buffer.from("Name,Lat,Lon\nBedok,1.32,103.93").toString("base64");
  async function recordedAfter(body: object) {
    const request = new Request("http://127.0.0.1/api/sheets/stations", { method: "POST", body: JSON.stringify(body) });
    expect((await POST(request)).status).toBe(200);
    return (await listActivity({ limit: 10, offset: 0 })).items.map(({ action }) => action);
  }
  expect(await recordedAfter({ file })).toEqual([]);
  expect(await recordedAfter({ file, save: true })).toEqual(["Import a file of stations"]);
});
