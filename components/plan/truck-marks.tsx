import { CircleAlert, Lock } from "lucide-react";
import { type Judged, routeOf } from "@/lib/edit/draft";

export const LockMark = ({ label }: { label: string }) => (
  <Lock role="img" aria-label={label} className="size-3 shrink-0 text-muted" />
);

/** Beside a truck's name: that its day is locked, or that it breaks a rule. */
export function TruckMarks({ view, truck }: { view: Judged; truck: string }) {
  return (
    <>
      {routeOf(view.plan, truck)?.locked && <LockMark label="Day locked" />}
      {view.evaluation.broken.some((broken) => broken.truck === truck) && (
        <CircleAlert role="img" aria-label="Breaks a rule" className="size-3.5 shrink-0 text-bad" />
      )}
    </>
  );
}
