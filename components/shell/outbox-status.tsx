"use client";

import { CloudOff, TriangleAlert } from "lucide-react";
import Link from "next/link";
import { useEffect, useState } from "react";
import { Button, buttonClass, confirm, Popover } from "@/components/ui";
import { formatCount } from "@/lib/client/format";
import { conflictsIn, takeOverOldEdits } from "@/lib/client/order-sheet/letters";
import { outbox, useOutbox } from "@/lib/client/outbox/console";
import { type Letter, runInBrowser } from "@/lib/client/outbox/outbox";
import { refresh } from "@/lib/client/reads";
import { useSession } from "@/lib/client/session";

function useRunningOutbox() {
  const { data: actor, dataUpdatedAt } = useSession();
  const owner = actor?.kind === "account" ? actor.id : undefined;
  // Each reading of the session, such as the one after a sign-in, sends again what is waiting.
  useEffect(() => runInBrowser(outbox, dataUpdatedAt ? owner : undefined), [owner, dataUpdatedAt]);
  useEffect(() => takeOverOldEdits(outbox, sessionStorage), []);
}

const countIn = (letter: Letter) =>
  conflictsIn(letter)?.length ?? (letter.input.body as { edits?: unknown[] } | undefined)?.edits?.length ?? 1;
const countOf = (letters: Letter[]) =>
  formatCount(
    letters.reduce((sum, letter) => sum + countIn(letter), 0),
    "change",
  );

/** In the top bar of every screen, for as long as anything that was entered has not reached the server. */
export function OutboxStatus() {
  useRunningOutbox();
  const { letters, delays, isStored } = useOutbox();
  const [isOpen, setOpen] = useState(false);
  const groups = new Map<string, { why: string; letters: Letter[] }>();
  for (const letter of letters) {
    const why = (letter.refusal ?? delays[letter.lane])?.message;
    const key = `${letter.label} ${why}`;
    if (why) groups.set(key, { why, letters: [...(groups.get(key)?.letters ?? []), letter] });
  }
  const held = [...groups.values()].flatMap((group) => group.letters);
  if (held.length === 0 && isOpen) setOpen(false);
  if (held.length === 0) return null;

  const isRefused = held.some(({ refusal }) => refusal);
  const trigger = (
    <Button
      icon={isRefused ? TriangleAlert : CloudOff}
      className="border-bad! bg-bad-soft! text-bad!"
      aria-label={`Unsaved: ${countOf(held)}`}
    >
      <span role="status">
        {held.reduce((sum, letter) => sum + countIn(letter), 0)} <span className="max-xl:hidden">unsaved</span>
      </span>
    </Button>
  );
  return (
    <Popover
      label="Unsaved changes"
      align="end"
      className="w-96"
      trigger={trigger}
      open={isOpen}
      onOpenChange={setOpen}
    >
      <p className="text-muted text-xs">
        {isStored
          ? "These are kept in this browser, even if you close it, and are sent when the server is back."
          : "This browser will not store these. Keep this tab open until they are saved."}
      </p>
      <ul>
        {[...groups].map(([key, group]) => (
          <Held key={key} {...group} onLeave={() => setOpen(false)} />
        ))}
      </ul>
    </Popover>
  );
}

function Held({ why, letters, onLeave }: { why: string; letters: Letter[]; onLeave(): void }) {
  const [{ label, href, refusal }] = letters;

  function tryAgain() {
    if (refusal) for (const letter of letters) void outbox.retry(letter);
    else void refresh("session");
  }

  async function discard() {
    const description = `${label}. What you entered is lost.`;
    if (!(await confirm({ title: `Discard ${countOf(letters)}?`, description, action: "Discard", danger: true })))
      return;
    for (const { id } of letters) outbox.discard(id);
  }

  return (
    <li className="mt-2 border-t pt-2">
      <p className="break-words font-medium">
        {label} <span className="font-normal text-muted">· {countOf(letters)}</span>
      </p>
      <p className="text-bad text-xs">{why}</p>
      <div className="mt-1.5 flex gap-2">
        {href && (
          <Link href={href} prefetch={false} className={buttonClass({ size: "sm" })} onClick={onLeave}>
            Open
          </Link>
        )}
        {!conflictsIn(letters[0]) && (
          <Button size="sm" onClick={tryAgain}>
            Try again
          </Button>
        )}
        <Button size="sm" variant="ghost" onClick={discard}>
          Discard
        </Button>
      </div>
    </li>
  );
}
