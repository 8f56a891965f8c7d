import { Badge, type Tone } from "@/components/ui";
import { formatDay, formatTime } from "@/lib/client/format";
import { clockAt, daysBetween, todayIn } from "@/lib/domain/model/calendar";
import type { Priority } from "@/lib/domain/model/fuel";
import type { Outlook } from "@/lib/domain/tanks/outlook";
import { URGENCY } from "@/lib/domain/tanks/suggest";
import { MS_PER_DAY, READING_DAYS, type Stocks } from "@/lib/domain/tanks/tank";

export type Clock = Pick<Stocks, "now" | "timeZone">;

const NEAR_DAYS: Record<number, string> = { [-1]: "Yesterday", 0: "Today", 1: "Tomorrow" };
const TONES: Record<Priority, Tone> = { critical: "bad", high: "warn", normal: "neutral" };

/** "Today 14:20", or "Thu 24 Dec 09:00". */
export function formatWhen(at: number, { now, timeZone }: Clock): string {
  const day = todayIn(timeZone, new Date(at));
  const name = NEAR_DAYS[daysBetween(todayIn(timeZone, new Date(now)), day)] ?? formatDay(day);
  return `${name} ${formatTime(clockAt(day, timeZone, new Date(at)))}`;
}

/** The same for something that is foreseen, which may have happened already or be too far off to say. */
export function formatForeseen(at: number, clock: Clock): string {
  if (!Number.isFinite(at)) return "–";
  if (at <= clock.now) return "Now";
  return at > clock.now + READING_DAYS * MS_PER_DAY ? "In over 4 weeks" : formatWhen(at, clock);
}

export const productAndTank = ({ storage, tank }: Outlook) =>
  [storage.productName, tank.name].filter(Boolean).join(" · ");

export const UrgencyBadge = ({ priority }: { priority: Priority }) => (
  <Badge tone={TONES[priority]}>{URGENCY[priority]}</Badge>
);
