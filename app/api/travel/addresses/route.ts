import { z } from "zod";
import { addressMatchSchema, addressTextSchema, MOST_ADDRESSES_AT_ONCE } from "@/lib/domain/map/addresses";
import { route } from "@/lib/server/http/route";
import { matchAddresses } from "@/lib/server/map/administer";

export const POST = route(
  {
    permission: "orders",
    summary: "Look up addresses or fuel stations",
    description:
      "In the uploaded map, or at Nominatim if one is named. The answer may cover only the first few: ask again for the rest.",
    body: z.strictObject({ texts: z.array(addressTextSchema).min(1).max(MOST_ADDRESSES_AT_ONCE) }),
    response: z.array(addressMatchSchema),
    changesNothing: () => true,
  },
  ({ body }) => matchAddresses(body.texts),
);
