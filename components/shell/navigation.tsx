"use client";

import clsx from "clsx";
import {
  Archive,
  Building2,
  CalendarDays,
  CalendarRange,
  ChartColumn,
  ChartLine,
  ChevronDown,
  Container,
  Ellipsis,
  FlaskConical,
  Fuel,
  GitCompare,
  Handshake,
  type LucideIcon,
  Mail,
  Monitor,
  Moon,
  Settings,
  Sun,
  Truck,
  Warehouse,
} from "lucide-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import { useContext } from "react";
import { Menu, MenuItem, MenuLabel, MenuSeparator } from "@/components/ui";
import { ThemeContext } from "./theme";
import { useWithDay } from "./use-day";

type Place = { path: string; name: string; icon: LucideIcon; hint?: string };

/** Today's work is one click away. The rest is grouped by how far ahead or back it looks. */
const TODAY = [
  { path: "/", name: "Plan" },
  { path: "/live", name: "Live" },
  { path: "/orders", name: "Orders" },
  { path: "/tanks", name: "Tanks" },
];
const GROUPS: Record<string, Place[]> = {
  Week: [
    { path: "/week", name: "Week's plan", icon: CalendarRange },
    { path: "/calendar", name: "Calendar", icon: CalendarDays },
    { path: "/supply", name: "Supply", icon: Warehouse },
  ],
  Records: [
    { path: "/customers", name: "Customers", icon: Building2 },
    { path: "/stations", name: "Stations", icon: Fuel },
    { path: "/fleet", name: "Fleet", icon: Truck },
    { path: "/carriers", name: "Carriers", icon: Handshake },
    { path: "/plans", name: "Saved plans", icon: Archive },
  ],
  Analysis: [
    { path: "/reports", name: "Reports", icon: ChartColumn },
    { path: "/history", name: "History", icon: ChartLine },
    { path: "/scenarios", name: "Scenarios", icon: GitCompare },
    { path: "/methods", name: "Compare methods", icon: FlaskConical, hint: "Lin's measures" },
  ],
};
const MORE: Place[] = [
  { path: "/haulage", name: "Haulage", icon: Container },
  { path: "/messages", name: "Messages", icon: Mail },
  { path: "/settings", name: "Settings", icon: Settings },
];
const THEMES = [
  { value: "system", name: "Match the system", icon: Monitor },
  { value: "light", name: "Light", icon: Sun },
  { value: "dark", name: "Dark", icon: Moon },
] as const;

const itemClass = (current: boolean) =>
  clsx(
    "flex h-7 items-center justify-center gap-0.5 whitespace-nowrap rounded-md px-0.5 font-medium max-sm:grow max-sm:text-xs sm:px-2",
    current ? "bg-sunken text-ink" : "text-muted hover:text-ink",
  );

export function Navigation({ className }: { className?: string }) {
  const section = `/${usePathname().split("/")[1]}`;
  const withDay = useWithDay();
  const { theme, setTheme } = useContext(ThemeContext);
  function trigger(places: Place[]) {
    const isCurrent = places.some(({ path }) => path === section);
    return { "aria-current": isCurrent || undefined, className: itemClass(isCurrent) };
  }
  const items = (places: Place[]) =>
    places.map(({ path, name, icon, hint }) => (
      <MenuItem key={path} href={withDay(path)} icon={icon} hint={hint}>
        {name}
      </MenuItem>
    ));
  return (
    <nav aria-label="Main" className={clsx("flex items-center sm:gap-0.5", className)}>
      {TODAY.map(({ path, name }) => (
        <Link
          key={path}
          href={withDay(path)}
          prefetch={false}
          aria-current={path === section ? "page" : undefined}
          className={itemClass(path === section)}
        >
          {name}
        </Link>
      ))}
      <span aria-hidden className="mx-0.5 h-4 border-l sm:mx-1" />
      {Object.entries(GROUPS).map(([name, places]) => (
        <Menu
          key={name}
          align="start"
          trigger={
            <button type="button" {...trigger(places)}>
              {name}
              <ChevronDown aria-hidden className="size-3.5 max-sm:hidden" />
            </button>
          }
        >
          {items(places)}
        </Menu>
      ))}
      <Menu
        align="start"
        trigger={
          <button type="button" aria-label="More" {...trigger(MORE)}>
            <Ellipsis aria-hidden className="mx-0.5 size-4" />
          </button>
        }
      >
        {items(MORE)}
        <MenuSeparator />
        <MenuLabel>Appearance</MenuLabel>
        {THEMES.map(({ value, name, icon }) => (
          <MenuItem key={value} icon={icon} checked={theme === value} onSelect={() => setTheme(value)}>
            {name}
          </MenuItem>
        ))}
      </Menu>
    </nav>
  );
}
