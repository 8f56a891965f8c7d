import { driverInputSchema, driverRecordSchema } from "@/lib/domain/model/driver-record";
import { getDriver, listDrivers, saveDrivers } from "@/lib/server/company/drivers";
import { pageMatching, searchQuery } from "@/lib/server/http/records";
import { pageOf, route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "read", summary: "List drivers", query: searchQuery, response: pageOf(driverRecordSchema) },
  async ({ query }) => pageMatching(await listDrivers(), query),
);

export const POST = route(
  { permission: "fleet", summary: "Add a driver", body: driverInputSchema, response: driverRecordSchema, status: 201 },
  async ({ body, actor }) => {
    const [id] = await saveDrivers([body], actor.name);
    return getDriver(id);
  },
);
