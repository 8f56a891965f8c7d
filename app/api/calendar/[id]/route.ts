import { calendarEntryInputSchema, calendarEntrySchema } from "@/lib/domain/calendar/entry";
import { getCalendarEntry, removeCalendarEntry, saveCalendar } from "@/lib/server/calendar/entries";
import { idParams, replacementFields } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "read", summary: "Read a calendar entry", params: idParams, response: calendarEntrySchema },
  ({ params }) => getCalendarEntry(params.id),
);

export const PUT = route(
  {
    permission: "plans",
    summary: "Replace a calendar entry",
    params: idParams,
    body: calendarEntryInputSchema.safeExtend(replacementFields),
    response: calendarEntrySchema,
  },
  async ({ params, body, actor }) => {
    const { id } = await getCalendarEntry(params.id);
    await saveCalendar([{ ...body, id }], actor.name);
    return getCalendarEntry(id);
  },
);

export const DELETE = route(
  { permission: "plans", summary: "Remove a calendar entry", params: idParams },
  ({ params }) => removeCalendarEntry(params.id),
);
