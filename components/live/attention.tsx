import { CircleCheck } from "lucide-react";
import { useMemo } from "react";
import { useEditable, usePlanStore } from "@/components/plan/store";
import { openDayDialog } from "@/components/running-day/dialogs";
import { backInService } from "@/components/running-day/report";
import { type RunningDay, useNow } from "@/components/running-day/use-board";
import { Badge, Button, EmptyState, type Tone } from "@/components/ui";
import { formatCount, formatDuration, formatLitres } from "@/lib/client/format";
import { useStocks } from "@/lib/client/queries";
import { changesSince } from "@/lib/domain/edit/changes";
import { type Alert, alertsOf } from "@/lib/domain/progress/alerts";

const MOST_LISTED = 50;

interface Told {
  badge: string;
  tone: Tone;
  text: string;
  action?: [label: string, act: () => void];
}

const REPLAN: Told["action"] = ["Re-plan…", () => openDayDialog({ kind: "replan" })];

function tell(day: RunningDay, alert: Alert, now?: number): Told {
  const { labels } = day;
  const { trip = "", stop, size } = alert;
  const truck = labels.truck(alert.truck ?? "");
  const amount = "product" in alert ? `${formatLitres(size)} of ${labels.product(alert.product)}` : "";
  switch (alert.kind) {
    case "runs-dry":
      return { badge: "Runs dry", tone: "bad", text: alert.message, action: REPLAN };
    case "broke-down": {
      const text = `${truck} broke down${alert.at === undefined ? "" : ` at ${day.clock(alert.at)}`}.`;
      return {
        badge: "Broke down",
        tone: "bad",
        text,
        action: ["Back in service", () => backInService(day, alert.truck ?? "", now)],
      };
    }
    case "unplanned":
      return {
        badge: "Short",
        tone: "bad",
        text: `No truck brings ${formatLitres(size)}, of ${formatCount(alert.orders, "order")}.`,
        action: REPLAN,
      };
    case "late": {
      const text = `${labels.site(alert.station)}: ${truck} is expected at ${day.clock(alert.expected)}, ${formatDuration(size)} after its window.`;
      return { badge: "Late", tone: "warn", text };
    }
    case "under-loaded":
      return { badge: "Too little aboard", tone: "warn", text: `${truck} lacks ${amount} for its remaining stops.` };
    case "kept":
      return {
        badge: "In the way",
        tone: "warn",
        text: `${truck} kept ${amount} that its next trip no longer takes. Withdraw that under Record, and return it.`,
      };
    case "aboard":
      return {
        badge: "Left aboard",
        tone: "warn",
        text: `${truck} has ${amount} with nowhere to go.`,
        action: ["Decide…", () => openDayDialog({ kind: "aboard", trip, product: alert.product })],
      };
    case "silent": {
      const text = `${truck} was due ${alert.station ? `at ${labels.site(alert.station)}` : "to load"} at ${day.clock(alert.expected)}.`;
      return {
        badge: "No word",
        tone: "neutral",
        text,
        action: ["Report…", () => openDayDialog(stop ? { kind: "stop", trip, stop } : { kind: "load", trip })],
      };
    }
  }
}

export function Attention({ day }: { day: RunningDay }) {
  const { view, board, record } = day;
  const now = useNow(day);
  const isEditable = useEditable();
  const live = usePlanStore((state) => state.live);
  const fetched = useStocks(day.day).data;
  const stocks = fetched?.day === day.day ? fetched : undefined;
  const alerts = useMemo(() => alertsOf(view, board, record, { now, stocks }), [view, board, record, now, stocks]);
  const changes = useMemo(
    () => (live && isEditable ? changesSince(view.problem, view.plan, live) : []),
    [view, live, isEditable],
  );
  const items = alerts.slice(0, MOST_LISTED).map((alert) => tell(day, alert, now));
  const [fault] = view.evaluation.broken;
  const outdated: Told[] = [
    ...(fault ? [{ badge: "Breaks a rule", tone: "bad" as const, text: fault.message, action: REPLAN }] : []),
    ...(changes.length > 0
      ? [
          {
            badge: "Not in the plan",
            tone: "warn" as const,
            text: `${changes[0].text}${changes.length > 1 ? `, and ${changes.length - 1} more` : ""}.`,
            action: REPLAN,
          },
        ]
      : []),
  ];
  const all = [
    ...items.filter(({ tone }) => tone === "bad"),
    ...outdated,
    ...items.filter(({ tone }) => tone !== "bad"),
  ];
  return (
    <section aria-label="Needs attention" className="flex min-h-0 flex-col bg-surface max-lg:max-h-80">
      <h2 className="shrink-0 border-b px-4 py-2.5 font-semibold">
        Needs attention{" "}
        <span className="font-normal text-muted">{all.length > 0 && alerts.length + outdated.length}</span>
      </h2>
      {all.length === 0 ? (
        <EmptyState icon={CircleCheck} title="Nothing is late, short or running dry" />
      ) : (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a list that scrolls must be reachable by keyboard
        <ol tabIndex={0} className="overflow-y-auto">
          {[...new Map(all.map((item) => [item.text, item])).values()].map(({ badge, tone, text, action }) => (
            <li key={text} className="flex flex-col gap-1 border-b px-4 py-2">
              <span className="flex items-center justify-between gap-2">
                <Badge tone={tone}>{badge}</Badge>
                {isEditable && action && (
                  <Button size="sm" onClick={action[1]}>
                    {action[0]}
                  </Button>
                )}
              </span>
              {text}
            </li>
          ))}
        </ol>
      )}
    </section>
  );
}
