import { formatNumber } from "@/lib/client/format";
import { select } from "./actions";
import type { Selection } from "./selection";

const MOST_LISTED = 100;

/** Sentences about the day. Choosing one selects what it is about. */
export function FindingList({ findings }: { findings: (Selection & { message: string })[] }) {
  const distinct = [...new Map(findings.map((finding) => [finding.message, finding])).values()];
  return (
    <ul className="-mx-1.5 text-xs">
      {distinct.slice(0, MOST_LISTED).map(({ message, truck, trip, stop, station, order }) => (
        <li key={message}>
          <button
            type="button"
            onClick={() => select({ truck, trip, stop, station, order })}
            className="w-full rounded px-1.5 py-1 text-left hover:bg-sunken"
          >
            {message}
          </button>
        </li>
      ))}
      {distinct.length > MOST_LISTED && (
        <li className="px-1.5 py-1 text-muted">And {formatNumber(distinct.length - MOST_LISTED)} more.</li>
      )}
    </ul>
  );
}
