import { CircleAlert, Lock } from "lucide-react";
import { usePlanStore } from "./store";

export const LockMark = ({ label }: { label: string }) => (
  <Lock role="img" aria-label={label} className="size-3 shrink-0 text-muted" />
);

/** Beside a truck's name: that its day is locked, or that it breaks a rule. */
export function TruckMarks({ truck }: { truck: string }) {
  const isLocked = usePlanStore(({ shown }) =>
    shown?.plan.routes.some((route) => route.truck === truck && route.locked),
  );
  const isBroken = usePlanStore(({ shown }) => shown?.evaluation.broken.some((broken) => broken.truck === truck));
  return (
    <>
      {isLocked && <LockMark label="Day locked" />}
      {isBroken && <CircleAlert role="img" aria-label="Breaks a rule" className="size-3.5 shrink-0 text-bad" />}
    </>
  );
}
