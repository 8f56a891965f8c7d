import { messageOf, toast } from "@/components/ui";

/** For work that a click starts and nothing waits for: if it fails, the user is told. */
export function reporting(work: Promise<unknown>) {
  work.catch((error) => toast.error(messageOf(error)));
}
