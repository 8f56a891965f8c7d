import { forecastsSchema } from "@/lib/domain/forecast/records";
import { aside } from "@/lib/server/http/aside";
import { route } from "@/lib/server/http/route";
import { forecastsFor } from "@/lib/server/tanks/forecasts";

export const GET = aside(
  route({ permission: "read", summary: "What has been learned of each tank's sales", response: forecastsSchema }, () =>
    forecastsFor(),
  ),
);
