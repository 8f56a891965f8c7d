import { z } from "zod";
import { calendarEntryInputSchema, calendarEntrySchema } from "@/lib/domain/calendar/entry";
import { daySchema } from "@/lib/domain/model/calendar";
import { getCalendarEntry, listCalendar, saveCalendar } from "@/lib/server/calendar/entries";
import { pageFrom } from "@/lib/server/http/records";
import { pageOf, paging, route } from "@/lib/server/http/route";

export const GET = route(
  {
    permission: "read",
    summary: "List calendar entries",
    query: z.object({ ...paging, from: daySchema.optional(), to: daySchema.optional() }),
    response: pageOf(calendarEntrySchema),
  },
  async ({ query }) => pageFrom(await listCalendar(query), query),
);

export const POST = route(
  {
    permission: "plans",
    summary: "Add a calendar entry",
    description: "It takes the place of any entry for the same thing and the same days.",
    body: calendarEntryInputSchema,
    response: calendarEntrySchema,
    status: 201,
  },
  async ({ body, actor }) => {
    const [id] = await saveCalendar([body], actor.name);
    return getCalendarEntry(id);
  },
);
