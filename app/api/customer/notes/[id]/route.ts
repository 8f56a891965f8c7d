import { deliveryNoteSchema } from "@/lib/domain/driver/note";
import { holderOf } from "@/lib/domain/links/link";
import { getNote } from "@/lib/server/driver/notes";
import { idParams } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";

export const GET = route(
  {
    permission: "customer's link",
    summary: "Read one of a customer's own delivery notes",
    params: idParams,
    response: deliveryNoteSchema,
  },
  ({ params, actor }) => getNote(params.id, holderOf(actor.id).id),
);
