import { EmptyState } from "@/components/ui";

export default function PlanPage() {
  return <EmptyState title="No plan for this day yet" />;
}
