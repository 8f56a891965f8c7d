import { deliveryNoteSchema } from "@/lib/domain/driver/note";
import { getNote } from "@/lib/server/driver/notes";
import { idParams } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "read", summary: "Read a delivery note", params: idParams, response: deliveryNoteSchema },
  ({ params }) => getNote(params.id),
);
