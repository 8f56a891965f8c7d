import { z } from "zod";
import { SHEET_NAME, sheetSchema } from "@/lib/domain/map/street-sheets";
import { route } from "@/lib/server/http/route";
import { streetSheet } from "@/lib/server/map/administer";

export const GET = route(
  {
    permission: "read",
    summary: "Read one sheet of the street map",
    params: z.object({ sheet: z.string().regex(SHEET_NAME).describe("Scale, row and column, such as 3_754_152") }),
    response: sheetSchema,
  },
  ({ params }) => streetSheet(params.sheet),
);
