"use client";

import { usePathname } from "next/navigation";
import { createContext, type ReactNode, useContext, useState } from "react";
import { createPortal } from "react-dom";
import { DayPicker } from "./day-picker";
import { Navigation } from "./navigation";
import { OutboxStatus } from "./outbox-status";

/** The sections that show one day at a time. */
const DATED = ["", "live", "orders", "tanks", "supply", "calendar", "scenarios", "haulage", "methods"];
/** The sections for someone who is not signed in. */
const BARE = ["sign-in", "setup", "driver", "my-orders"];

const ActionsSlot = createContext<HTMLElement | null>(null);

/** Puts a page's main buttons in the top bar, for screens that have no room for a page header. */
export function ShellActions({ children }: { children: ReactNode }) {
  const slot = useContext(ActionsSlot);
  return slot && createPortal(children, slot);
}

/** A tank, with the room left at its top. */
function Logo() {
  return (
    <span className="flex items-center gap-2 font-semibold text-[15px] tracking-tight">
      <svg aria-hidden="true" viewBox="0 0 20 20" className="size-5 text-accent">
        <rect x="2" y="1" width="16" height="18" rx="5" fill="none" stroke="currentColor" strokeWidth="1.8" />
        <path d="M5 9q2.5-1.6 5 0t5 0v4.5a2.5 2.5 0 0 1-2.5 2.5h-5A2.5 2.5 0 0 1 5 13.5z" fill="currentColor" />
      </svg>
      Ullage
    </span>
  );
}

export function Shell({ account, children }: { account?: ReactNode; children: ReactNode }) {
  const path = usePathname();
  const section = path.split("/")[1];
  const [slot, setSlot] = useState<HTMLElement | null>(null);
  if (BARE.includes(section)) return <main className="flex min-h-dvh flex-col">{children}</main>;
  return (
    <div className="flex h-dvh flex-col print:block print:h-auto">
      <a href="#content" className="absolute -top-20 z-50 rounded bg-raised p-2 focus:top-1 print:hidden">
        Skip to content
      </a>
      <header className="flex shrink-0 flex-wrap items-center gap-x-2 gap-y-1 border-b bg-surface px-4 py-1.5 print:hidden">
        <span className="flex h-8 items-center max-lg:mr-auto">
          <Logo />
        </span>
        <Navigation className="max-lg:order-1 max-lg:-mx-2 max-lg:w-[calc(100%+1rem)] lg:mr-auto lg:ml-3" />
        {(DATED.includes(section) || path === "/carriers/sheets") && <DayPicker />}
        <div ref={setSlot} className="flex flex-wrap items-center gap-1.5 empty:hidden max-lg:order-2 max-lg:w-full" />
        <OutboxStatus />
        {account}
      </header>
      <main
        id="content"
        className="relative flex min-h-0 flex-1 flex-col overflow-y-auto print:block print:overflow-visible"
      >
        <ActionsSlot value={slot}>{children}</ActionsSlot>
      </main>
    </div>
  );
}
