import { Badge, type Tone } from "@/components/ui";
import { formatCount } from "@/lib/client/format";
import type { PlanInfo } from "@/lib/domain/model/saved-plan";

export function statusOf({ figures, published }: PlanInfo): { text: string; tone: Tone } {
  if (figures.brokenRules > 0) return { text: `Breaks ${formatCount(figures.brokenRules, "rule")}`, tone: "bad" };
  if (!published) return { text: "Draft", tone: "neutral" };
  if (published.changedSince) return { text: `Changed since version ${published.number}`, tone: "warn" };
  return { text: `Published, version ${published.number}`, tone: "good" };
}

export function PlanStatus({ info }: { info: PlanInfo }) {
  const { text, tone } = statusOf(info);
  return <Badge tone={tone}>{text}</Badge>;
}
