import { forecastTermsSchema } from "@/lib/domain/forecast/records";
import { ignoredRevision, revisionField, revisionQuery, withRevision } from "@/lib/server/http/revisions";
import { route } from "@/lib/server/http/route";
import { getForecastTerms, saveForecastTerms } from "@/lib/server/tanks/forecasts";

const response = forecastTermsSchema.extend(revisionField);

export const GET = route(
  { permission: "read", summary: "Read the service level and the expected changes in sales", response },
  async () => withRevision(await getForecastTerms()),
);

export const PUT = route(
  {
    permission: "fleet",
    summary: "Change the service level and the expected changes in sales",
    query: revisionQuery,
    body: forecastTermsSchema.extend(ignoredRevision),
    response,
  },
  ({ body, query, actor }) => saveForecastTerms(body, actor.name, query.revision),
);
