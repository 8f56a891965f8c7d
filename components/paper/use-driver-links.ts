import { useQuery } from "@tanstack/react-query";
import { addressOfLink } from "@/components/links/link-dialog";
import { call } from "@/lib/client/api";
import { keyOf } from "@/lib/client/reads";
import { useActor } from "@/lib/client/session";
import { may } from "@/lib/domain/access/roles";
import { isNearItsEnd } from "@/lib/domain/links/link";

/** The address of each holder's link, made if need be. Only those who may report for a driver may print their link. */
export function useDriverLinks(holders: string[]) {
  const actor = useActor();
  return useQuery({
    queryKey: keyOf("GET /api/driver-links", "for sheets", holders),
    async queryFn() {
      const known = await call("GET /api/driver-links");
      const isServed = (holder: string) => known.some((link) => link.holder === holder && !isNearItsEnd(link));
      const links = holders.every(isServed)
        ? known
        : (await call("POST /api/driver-links", { body: { holders } })).links;
      return new Map(links.map((link) => [link.holder, addressOfLink(link)]));
    },
    enabled: holders.length > 0 && actor !== undefined && may(actor.role, "plans"),
    refetchOnWindowFocus: false,
    gcTime: 0,
  });
}
