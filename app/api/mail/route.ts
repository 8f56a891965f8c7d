import { z } from "zod";
import { mailInputSchema, mailRecordSchema } from "@/lib/domain/messages/channels";
import { replacementFields } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";
import { getMail, saveMail } from "@/lib/server/messages/channels";

export const GET = route(
  {
    permission: "admin",
    summary: "Read the mail settings",
    description: "Null until they are first saved.",
    response: mailRecordSchema.nullable(),
  },
  () => getMail(),
);

export const PUT = route(
  {
    permission: "admin",
    summary: "Set up mail",
    body: mailInputSchema.extend({ ...replacementFields, hasPassword: z.boolean().optional().describe("Ignored.") }),
    response: mailRecordSchema,
  },
  ({ body: { id: _id, updatedBy: _by, hasPassword: _has, ...mail }, actor }) => saveMail(mail, actor.name),
);
