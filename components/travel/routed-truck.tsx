"use client";

import Link from "next/link";
import { useRead } from "@/lib/client/reads";
import { sizeText, USUAL_SIZE } from "@/lib/domain/model/truck-size";
import { listText } from "@/lib/domain/model/words";

/** Says which truck the roads are chosen for, and whose size is only assumed. */
export function RoutedTruck() {
  const { data } = useRead("GET /api/travel/truck");
  if (!data) return null;
  const { size, unsized } = data;
  return (
    <p className="text-muted text-xs">
      Every truck is routed as the fleet's largest: <b className="font-semibold text-ink">{sizeText(size)}</b>, with a
      hazardous load.{" "}
      {unsized.length > 0 && (
        <>
          Where {listText(unsized)} {unsized.length === 1 ? "gives" : "give"} no size under{" "}
          <Link href="/fleet" className="text-accent underline">
            Fleet
          </Link>
          , {sizeText(USUAL_SIZE)} is assumed.
        </>
      )}
    </p>
  );
}
