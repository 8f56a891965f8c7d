import { useMutation } from "@tanstack/react-query";
import { ChevronDown, Redo2, Send, Sparkles, Square, Undo2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { useEffect } from "react";
import { isElsewhere } from "@/components/plans/session";
import { Button, confirm, IconButton, Menu, MenuItem, MenuSeparator, messageOf, toast } from "@/components/ui";
import { formatCount, formatDay, formatLitres } from "@/lib/client/format";
import { onServer } from "@/lib/client/week/searches";
import { planWeek, redo, release, takeBack, undo, useWeek } from "@/lib/client/week/session";
import { sum } from "@/lib/domain/evaluate/context";
import type { Board } from "./rows";

const [QUICK_SECONDS, LONG_SECONDS] = [5, 60];

function useUndoKeys() {
  useEffect(() => {
    const ended = new AbortController();
    const { signal } = ended;
    function onKey(event: KeyboardEvent) {
      const key = event.key.toLowerCase();
      if (isElsewhere(event) || !(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return;
      event.preventDefault();
      (key === "y" || event.shiftKey ? redo : undo)();
    }
    window.addEventListener("keydown", onKey, { signal });
    window.addEventListener(
      "beforeunload",
      (event) => useWeek.getState().saving !== "saved" && event.preventDefault(),
      { signal },
    );
    return () => ended.abort();
  }, []);
}

function ReleaseButton({ board, day }: { board: Board; day: number }) {
  const router = useRouter();
  const { posed, run } = useWeek();
  const date = board.dates[day];
  const releasing = useMutation({
    async mutationFn() {
      const { trips } = board.evaluation.days[day].plan.summary;
      const [litres, short] = [
        sum(board.rows, ({ cells }) => cells[day].litres),
        sum(board.rows, ({ cells }) => cells[day].short),
      ];
      const description = [
        `Its ${formatCount(trips, "trip")} and ${formatLitres(litres)} become that day's orders and plan, to adjust and publish.`,
        short > 0 && `${formatLitres(short)} that are ordered or pinned do not come.`,
        posed?.drafts[date] && "The plan that the day has now is replaced, and kept under its versions.",
      ]
        .filter(Boolean)
        .join(" ");
      if (!(await confirm({ title: `Release ${formatDay(date)}?`, description, action: "Release" }))) return;
      await release(date);
      toast.success(`${formatDay(date)} is released.`, {
        action: { label: "Open the plan", onClick: () => router.push(`/?day=${date}`) },
      });
    },
    onError: (error) => toast.error(messageOf(error)),
  });
  return (
    <Button
      variant="primary"
      icon={Send}
      busy={releasing.isPending}
      disabled={Boolean(run)}
      onClick={() => releasing.mutate()}
    >
      Release {board.explainer.dayName(day)}
    </Button>
  );
}

async function askToTakeBack(draft: { day: string; revision: string }) {
  const title = `Take ${formatDay(draft.day)} back into the week?`;
  const description = "Its plan is removed, and so are the top-ups that nobody has changed. Its other orders stay.";
  if (await confirm({ title, description, action: "Take it back" }))
    await takeBack(draft).catch((error) => toast.error(messageOf(error)));
}

/** What a dispatcher may do with the week as a whole. */
export function WeekActions({ board }: { board: Board }) {
  useUndoKeys();
  const { posed, isPlanned, run, past, future } = useWeek();
  const [done, undone] = [past, future].map((steps) => (run ? undefined : steps.at(-1)?.label));
  const draft = posed?.lastDraft;
  const first = board.evaluation.days.findIndex(({ plan }) => plan.routes.length > 0);
  return (
    <>
      <span className="flex">
        <IconButton icon={Undo2} label={done ? `Undo: ${done}` : "Undo"} disabled={!done} onClick={undo} />
        <IconButton icon={Redo2} label={undone ? `Redo: ${undone}` : "Redo"} disabled={!undone} onClick={redo} />
      </span>
      {run?.stop ? (
        <Button icon={Square} onClick={run.stop}>
          Stop
        </Button>
      ) : (
        <span className="flex items-center">
          <Button
            variant={isPlanned ? "secondary" : "primary"}
            icon={Sparkles}
            disabled={Boolean(run)}
            onClick={() => planWeek({ seconds: QUICK_SECONDS, improve: true })}
          >
            {isPlanned ? "Improve" : "Plan the week"}
          </Button>
          <Menu trigger={<IconButton icon={ChevronDown} label="Other ways to plan" disabled={Boolean(run)} />}>
            <MenuItem onSelect={() => planWeek({ seconds: LONG_SECONDS, improve: false })}>
              Plan afresh, for a minute
            </MenuItem>
            <MenuItem
              onSelect={() => planWeek({ seconds: LONG_SECONDS, improve: false, solve: onServer(board.dates[0]) })}
            >
              Plan afresh on the server, for a minute
            </MenuItem>
            {draft && (
              <>
                <MenuSeparator />
                <MenuItem onSelect={() => askToTakeBack(draft)}>
                  Take {formatDay(draft.day)} back into the week
                </MenuItem>
              </>
            )}
          </Menu>
        </span>
      )}
      {isPlanned && first >= 0 && <ReleaseButton board={board} day={first} />}
    </>
  );
}
