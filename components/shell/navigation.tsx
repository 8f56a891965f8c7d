"use client";

import clsx from "clsx";
import {
  Archive,
  Building2,
  CalendarDays,
  ChartLine,
  ChevronDown,
  Container,
  FlaskConical,
  Monitor,
  Moon,
  Settings,
  Sun,
  Warehouse,
} from "lucide-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import { useContext } from "react";
import { Menu, MenuItem, MenuLabel, MenuSeparator } from "@/components/ui";
import { ThemeContext } from "./theme";
import { useWithDay } from "./use-day";

const DAILY = [
  { path: "/", name: "Plan" },
  { path: "/live", name: "Live" },
  { path: "/orders", name: "Orders" },
  { path: "/tanks", name: "Tanks" },
  { path: "/week", name: "Week" },
  { path: "/stations", name: "Stations" },
  { path: "/fleet", name: "Fleet" },
  { path: "/scenarios", name: "Scenarios" },
];
const OCCASIONAL = [
  { path: "/customers", name: "Customers", icon: Building2 },
  { path: "/calendar", name: "Calendar", icon: CalendarDays },
  { path: "/supply", name: "Supply", icon: Warehouse },
  { path: "/haulage", name: "Haulage", icon: Container },
  { path: "/plans", name: "Saved plans", icon: Archive },
  { path: "/history", name: "History", icon: ChartLine },
  { path: "/methods", name: "Compare methods", icon: FlaskConical },
  { path: "/settings", name: "Settings", icon: Settings },
];
const THEMES = [
  { value: "system", name: "Match the system", icon: Monitor },
  { value: "light", name: "Light", icon: Sun },
  { value: "dark", name: "Dark", icon: Moon },
] as const;

const itemClass = (current: boolean) =>
  clsx(
    "flex h-7 shrink-0 items-center gap-1 whitespace-nowrap rounded-md px-1.5 font-medium max-sm:text-xs sm:px-2",
    current ? "bg-sunken text-ink" : "text-muted hover:text-ink",
  );

export function Navigation({ className }: { className?: string }) {
  const section = `/${usePathname().split("/")[1]}`;
  const withDay = useWithDay();
  const { theme, setTheme } = useContext(ThemeContext);
  const occasional = OCCASIONAL.find((page) => page.path === section);
  return (
    <nav aria-label="Main" className={clsx("flex flex-wrap items-center sm:gap-0.5", className)}>
      {DAILY.map(({ path, name }) => (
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
      <Menu
        align="start"
        trigger={
          <button type="button" className={itemClass(occasional !== undefined)}>
            {/* On a phone, a page's name would push the button onto a line of its own. */}
            <span className="max-sm:hidden">{occasional?.name ?? "More"}</span>
            <span className="sm:hidden">More</span>
            <ChevronDown aria-hidden className="size-3.5" />
          </button>
        }
      >
        {OCCASIONAL.map(({ path, name, icon }) => (
          <MenuItem key={path} href={withDay(path)} icon={icon}>
            {name}
          </MenuItem>
        ))}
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
