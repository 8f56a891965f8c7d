import { z } from "zod";
import { noteInfoSchema } from "@/lib/domain/driver/note";
import { dayToDate } from "@/lib/domain/model/calendar";
import { listNotes } from "@/lib/server/driver/notes";
import { route } from "@/lib/server/http/route";
import { dayParams } from "../plan/schemas";

export const GET = route(
  { permission: "read", summary: "List a day's delivery notes", params: dayParams, response: z.array(noteInfoSchema) },
  ({ params }) => listNotes({ day: dayToDate(params.day) }),
);
