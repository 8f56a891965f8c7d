"use client";

import clsx from "clsx";
import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { useWithDay } from "@/components/shell";

const PAGES = [
  { path: "/haulage", name: "Routes" },
  { path: "/haulage/jobs", name: "Jobs" },
  { path: "/haulage/sites", name: "Sites" },
  { path: "/haulage/trucks", name: "Trucks" },
];

/** The way between the haulage screens, with room for a screen's own figures beside it. */
export function HaulageBar({ children }: { children?: ReactNode }) {
  const current = usePathname();
  const withDay = useWithDay();
  return (
    <div className="flex min-h-12 shrink-0 flex-wrap items-center gap-x-6 gap-y-1.5 border-b bg-surface px-4 py-1.5 print:hidden">
      <nav aria-label="Haulage" className="flex rounded-md bg-sunken p-0.5">
        {PAGES.map(({ path, name }) => (
          <Link
            key={path}
            href={withDay(path)}
            prefetch={false}
            aria-current={path === current ? "page" : undefined}
            className={clsx(
              "flex h-7 items-center rounded px-2.5 font-medium",
              path === current ? "bg-surface text-ink shadow-xs" : "text-muted hover:text-ink",
            )}
          >
            {name}
          </Link>
        ))}
      </nav>
      {children}
    </div>
  );
}
