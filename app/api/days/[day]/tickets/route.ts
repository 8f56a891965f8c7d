import { z } from "zod";
import { MEGABYTE, route } from "@/lib/server/http/route";
import { matchTickets, ticketsSchema } from "@/lib/server/progress/tickets";
import { dayParams } from "../plan/schemas";

export const POST = route(
  {
    permission: "plans",
    summary: "Match a file of meter tickets to a day's deliveries",
    description: "It records nothing. Send each match as a `delivered` fact.",
    params: dayParams,
    body: z.strictObject({
      file: z.base64().describe("A table with Station, Product and Litres, and perhaps Truck, Ticket and Time"),
      answers: z.record(z.string(), z.string()).default({}).describe("By the id of each question"),
    }),
    maxBytes: 20 * MEGABYTE,
    response: ticketsSchema,
    changesNothing: () => true,
  },
  ({ params, body }) => matchTickets(params.day, Buffer.from(body.file, "base64"), body.answers),
);
